c     SLMQN's TASK protocol.  It is re-entrant, and serves Python too.

      subroutine pyqn_slmqn_task(n, m, x, uncon, xl, xu, f, df, wa, lwa,
     &                           iact, factr, iprint, isave, dsave,
     &                           task, lines, count)
c     All of slmqn but its file.  The arguments are those of slmqn, with
c     64-bit sizes, and:
c
c     lines, count  out  What this call has to print.  With iprint = 1
c                        its last line replaces all before it.
      implicit none
      include 'methods/slmqn/slmqn_published.inc'
      include 'slmqn_log.inc'
      integer*8 n, m, lwa
      integer iact(*), iprint, isave(n_ints), count
      logical uncon
      double precision x(*), xl(*), xu(*), f, df(*), wa(*), factr
      double precision dsave(n_reals)
      character*60 task
      character*(line_length) lines(max_lines)

      include 'precision.inc'
c     The trials after which a search has failed; the paper is silent.
      integer max_trials
      parameter (max_trials = 20)
      integer*8 iv(n_ints), i

      count = 0
      if (task(1:4) .eq. 'CONV' .or. task(1:4) .eq. 'ABNO' .or.
     &    task(1:5) .eq. 'ERROR') return

      if (task(1:5) .eq. 'START') then
         do i = 1, n_ints
            isave(i) = 0
         end do
         do i = 1, n_reals
            dsave(i) = 0d0
         end do
         isave(i_m) = int(min(m, n))
         isave(i_max_trials) = max_trials
         if (.not. uncon) isave(i_bounded) = 1
      end if
      do i = 1, n_ints
         iv(i) = isave(i)
      end do

      call pyqn_slmqn_check(n, m, x, uncon, xl, xu, lwa, factr, iv,
     &                      task)
      if (task(1:5) .eq. 'ERROR') then
         if (iprint .gt. 0) then
            count = 1
            lines(1) = task
         end if
         return
      end if
c     A run that has ended has had its last line.
      if (iv(i_phase) .eq. ph_ended) return

      dsave(r_tolerance) = factr*(2d0*roundoff)
      call pyqn_slmqn_relay(n, x, f, df, xl, xu, iact, wa(2*m + 1), wa,
     &                      iv, dsave, task, iprint, lines, count)
      do i = 1, n_ints
         isave(i) = int(iv(i))
      end do
      end

      subroutine pyqn_slmqn_check(n, m, x, uncon, xl, xu, lwa, factr,
     &                            iv, task)
c     Set task to 'ERROR: ...' if the input is wrong.  The vectors are
c     checked at the start; the rest, which is cheap, at every call.
c
c     iv    in      ISAVE.
c     task  in/out  Unchanged if all is well.
c
c     The other arguments are those of slmqn, and are only read.
      implicit none
      include 'methods/slmqn/slmqn_published.inc'
      integer*8 n, m, lwa, iv(n_ints)
      logical uncon
      double precision x(*), xl(*), xu(*), factr
      character*60 task

      include 'precision.inc'
      integer*8 i
      double precision words
      logical begun, follows

      words = (dble(n_vectors) + 2d0*dble(m))*dble(n) + 2d0*dble(m)
      begun = iv(i_m) .eq. min(m, n) .and. iv(i_updates) .ge. 0 .and.
     &        iv(i_distributed) .eq. 0 .and.
     &        (uncon .eqv. iv(i_bounded) .eq. 0)
      if (task(1:2) .eq. 'FG' .or. task(1:4) .eq. 'FUNC') then
         follows = iv(i_phase) .eq. ph_value
      else if (task(1:4) .eq. 'GRAD') then
         follows = iv(i_phase) .eq. ph_gradient
      else if (task(1:5) .eq. 'NEW_X') then
         follows = iv(i_phase) .eq. ph_test
      else
         follows = task(1:5) .eq. 'START' .or. task(1:4) .eq. 'STOP'
      end if

      if (n .lt. 1) then
         task = 'ERROR: N IS LESS THAN 1'
      else if (m .lt. 1) then
         task = 'ERROR: M IS LESS THAN 1'
      else if (dble(lwa) .lt. words) then
         write (task, '(a, f21.0)')
     &      'ERROR: LWA IS LESS THAN (5+2M)N+2M =', words
      else if (.not. (factr .ge. 0d0)) then
         task = 'ERROR: FACTR IS NEGATIVE OR NOT A NUMBER'
      else if (.not. follows) then
         task = 'ERROR: TASK IS NOT START, STOP OR WHAT SLMQN RETURNED'
      else if (.not. begun) then
         task = 'ERROR: NO START, OR M, UNCON OR ISAVE CHANGED SINCE'
      end if

      i = 0
      do while (task(1:5) .eq. 'START' .and. i .lt. n)
         i = i + 1
         if (.not. (abs(x(i)) .le. largest)) then
            write (task, 10) 'X(I) IS NOT FINITE', i
         else if (.not. uncon) then
            if (xl(i) .gt. xu(i)) then
               write (task, 10) 'XL(I) IS ABOVE XU(I)', i
            else if (.not. (xl(i) .le. largest)) then
               write (task, 10) 'XL(I) IS NAN OR +INFINITY', i
            else if (.not. (xu(i) .ge. -largest)) then
               write (task, 10) 'XU(I) IS NAN OR -INFINITY', i
            end if
         end if
      end do
   10 format ('ERROR: ', a, ' FOR I =', i11)
      end

      subroutine pyqn_slmqn_relay(n, x, f, df, xl, xu, iact, v, c,
     &                            iv, rv, task, iprint, lines, count)
c     Answer the solver, and put its next request into words.
c
c     v, c, iv, rv  in/out  As for pyqn_slmqn_pub_advance.
c     lines, count  in/out  What there is to print.
c
c     The other arguments are those of slmqn, already checked.
      implicit none
      include 'methods/slmqn/slmqn_published.inc'
      include 'slmqn_log.inc'
      integer*8 n, iv(n_ints)
      integer iact(n), iprint, count
      double precision x(n), f, df(n), xl(*), xu(*), v(n, *), c(2, *)
      double precision rv(n_reals)
      character*60 task
      character*(line_length) lines(max_lines)

      integer*8 i, request
      double precision buf(n_sums + n_maxima)
      logical again

      request = ask_nothing
      again = task(1:4) .ne. 'STOP'
      do while (again)
         call pyqn_slmqn_pub_advance(n, x, f, df, xl, xu, iact,
     &                               v, c, buf, iv, rv, request)
         if (request .eq. got_iterate .and. iprint .ge. 2)
     &      call pyqn_slmqn_log_iterate(n, iprint, iv, rv, lines, count)
c        The caller may leave at any return, and never call again.
         if (request .eq. got_iterate .and. iprint .eq. 1)
     &      call pyqn_slmqn_log_end(n, 'NEW_X', iv, rv, lines, count)
c        'FG' has answered for the gradient too, and the start is no
c        iteration.
         again = iv(i_evaluations) .eq. 1 .and.
     &      (request .eq. ask_gradient .or. request .eq. got_iterate)
      end do

      if (request .eq. ask_value) then
         task = 'FUNC'
         if (iv(i_evaluations) .eq. 0) task = 'FG'
         return
      else if (request .eq. ask_gradient) then
         task = 'GRAD'
         return
      else if (request .eq. got_iterate) then
         task = 'NEW_X'
      else if (request .eq. got_zero_gradient) then
         task = 'CONVERGENCE: NORM OF PROJECTED GRADIENT = 0'
      else if (request .eq. got_small_decrease) then
         task = 'CONVERGENCE: RELATIVE REDUCTION OF F <= FACTR*EPSMCH'
      else if (request .eq. got_no_decrease) then
         task = 'ABNORMAL TERMINATION IN LINE SEARCH'
      else if (request .eq. got_bad_start) then
         task = 'ABNORMAL TERMINATION: F OR DF IS NOT FINITE AT START'
      end if

      if (request .eq. got_bad_start) then
         rv(r_f) = f
      else if (iv(i_evaluations) .gt. 0) then
         f = rv(r_f)
         do i = 1, n
            x(i) = v(i, v_x)
            df(i) = v(i, v_g)
         end do
      end if
      if (request .ne. got_iterate) then
         iv(i_phase) = ph_ended
         if (iprint .ge. 1)
     &      call pyqn_slmqn_log_end(n, task, iv, rv, lines, count)
      end if
      end

      subroutine pyqn_slmqn_log_iterate(n, iprint, iv, rv, lines, count)
c     Describe a new iterate, under a heading if it is the start.
c
c     n, iprint     in      As for slmqn; iprint is 2 or more.
c     iv, rv        in      ISAVE and DSAVE.
c     lines, count  in/out  What there is to print: up to 3 lines more.
      implicit none
      include 'methods/slmqn/slmqn_published.inc'
      include 'slmqn_log.inc'
      integer*8 n, iv(n_ints)
      integer iprint, count
      double precision rv(n_reals)
      character*(line_length) lines(max_lines)

      if (iv(i_iterations) .eq. 0) then
         write (lines(count + 1), 10) n, iv(i_m)
         write (lines(count + 2), 20) 'IT', 'NF', 'F', 'PROJ. GRAD.',
     &      'STEP', 'ACTIVE'
         count = count + 2
      end if
      count = count + 1
      write (lines(count), 30) iv(i_iterations), iv(i_evaluations),
     &   rv(r_f), rv(r_gnorm), rv(r_step), iv(i_active)

      if (iprint .ge. 3 .and. iv(i_iterations) .gt. 0) then
         write (lines(count + 1), 40) iv(i_trials), rv(r_slope),
     &      rv(r_previous_f) - rv(r_f)
         write (lines(count + 2), 50) min(iv(i_updates), iv(i_m)),
     &      rv(r_gamma), iv(i_dampings), iv(i_restarts)
         count = count + 2
      end if
   10 format ('SLMQN   N =', i11, '   M =', i11)
   20 format (2a9, a24, 2a13, a11)
   30 format (2i9, 1p, e24.14e3, 2e13.3e3, i11)
   40 format (9x, 'trials', i6, '   slope', 1p, e12.3e3, '   decrease',
     &        e12.3e3)
   50 format (9x, 'pairs', i7, '   gamma', 1p, e12.3e3, '   dampings',
     &        i8, '   restarts', i8)
      end

      subroutine pyqn_slmqn_log_end(n, task, iv, rv, lines, count)
c     Describe the end of a run: the result and the reason, on one line.
c
c     n, task       in      As for slmqn.
c     iv, rv        in      ISAVE and DSAVE.
c     lines, count  in/out  What there is to print: 1 line more.
      implicit none
      include 'methods/slmqn/slmqn_published.inc'
      include 'slmqn_log.inc'
      integer*8 n, iv(n_ints)
      integer count
      double precision rv(n_reals)
      character*(*) task
      character*(line_length) lines(max_lines)

      count = count + 1
      write (lines(count), 10) n, iv(i_iterations), iv(i_evaluations),
     &   rv(r_f), rv(r_gnorm), task
   10 format ('N =', i11, '  IT =', i9, '  NF =', i9, '  F =', 1p,
     &        e23.14e3, '  PROJ. GRAD. =', e11.3e3, 2x, a)
      end
