      subroutine pyqn_slmqn_task(n, m, x, uncon, xl, xu, f, df, wa, lwa,
     &                           iact, factr, iprint, isave, dsave,
     &                           task, lines, count)
c     All of slmqn but its file.  The arguments are those of slmqn, with
c     64-bit sizes, and:
c
c     lines, count  out  What this call has to print.
      implicit none
      include 'slmqn/published/slmqn_published.inc'
      include 'slmqn_log.inc'
      integer*8 n, m, lwa
      integer iact(*), iprint, isave(n_ints), count
      logical uncon
      double precision x(*), xl(*), xu(*), f, df(*), wa(*), factr
      double precision dsave(n_reals)
      character*60 task
      character*(line_length) lines(max_lines)

      include 'precision.inc'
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
         isave(i_max_trials) = 20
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
