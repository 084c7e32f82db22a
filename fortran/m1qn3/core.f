      subroutine pyqn_m1qn3(arith, n, x, f, g, iv, rv, w)
c     M1QN3 in reverse communication: run until the caller is needed.
c
c     arith   in      pyqn_m1qn3_exact or pyqn_m1qn3_fast.
c     n       in      The length of x and g.
c     x       in/out  The start, then each trial, then the final point.
c     f, g    in/out  The values at x.  The modern mode only reads them.
c     iv, rv  in/out  The scalars of m1qn3.inc.  Before the first call:
c                     pyqn_m1qn3_init, then the caller's own slots.
c     w       in/out  The arrays, where iv says.
c
c     On return iv(i_request) says what to do before the next call.
c     With ask_done, iv(i_omode) says why the run has ended.
      implicit none
      include 'm1qn3/m1qn3.inc'
      external arith
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*)

      if (iv(i_request) .eq. ask_values) iv(i_accepted) = 0
      iv(i_request) = ask_none
      do while (iv(i_request) .eq. ask_none)
         if (iv(i_job) .ne. job_none) then
            iv(i_stage) = iv(i_stage) + 1
            call arith(n, x, g, iv, rv, w)
         else if (iv(i_phase) .le. phase_cold) then
            call pyqn_m1qn3_start(n, x, f, g, iv, rv, w)
         else if (iv(i_phase) .le. phase_judged) then
            call pyqn_m1qn3_search(n, x, f, g, iv, rv, w)
         else if (iv(i_phase) .le. phase_test) then
            call pyqn_m1qn3_conclude(iv, rv)
         else
            iv(i_request) = ask_done
         end if
      end do
      end
