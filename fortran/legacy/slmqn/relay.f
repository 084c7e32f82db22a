      subroutine pyqn_slmqn_relay(n, x, f, df, xl, xu, iact, v, c,
     &                            iv, rv, task, iprint, lines, count)
c     Answer the solver, and put its next request into words.
c
c     v, c, iv, rv  in/out  As for pyqn_slmqn_pub_advance.
c     lines, count  in/out  What there is to print.
c
c     The other arguments are those of slmqn, already checked.
      implicit none
      include 'slmqn/published/slmqn_published.inc'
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
