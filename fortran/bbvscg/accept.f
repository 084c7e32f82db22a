      subroutine pyqn_bbvscg_accept(n, f, g, x, d, xx, gg, h, iv, rv)
c     End a search at its trial: test the point, update the inverse
c     Hessian, and begin the next search.
c
c     f, g  in   The values at the trial.
c     x     out  Scratch.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n
      double precision f, g(n), x(n), d(n), xx(n), gg(n), h(*)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      integer*8 i
      logical restart
      double precision t, slope, guess
      logical pyqn_bbvscg_conjugate, pyqn_bbvscg_converged
      logical pyqn_bbvscg_restart_due, pyqn_finite
      double precision pyqn_dot
      external pyqn_bbvscg_conjugate, pyqn_bbvscg_converged
      external pyqn_bbvscg_restart_due, pyqn_finite, pyqn_dot

      t = rv(r_step)
      call pyqn_point(n, xx, t, d, x)
      if (pyqn_bbvscg_converged(n, x, g, xx, iv, rv)) then
         iv(i_status) = status_converged
      end if
      if (iv(i_status) .ne. status_running) then
         call pyqn_bbvscg_move(n, t, x, f, g, xx, gg, iv, rv)
         return
      end if

c     The published workspace has no other vectors: d takes the step s,
c     gg takes the change y in the gradient, and xx is scratch.
      restart = pyqn_bbvscg_restart_due(n, g, gg, iv)
      do i = 1, n
         d(i) = t*d(i)
         gg(i) = g(i) - gg(i)
      end do
      if (iv(i_full) .eq. 1) then
         call pyqn_bbvscg_full_update(n, restart, g, d, gg, xx, h)
      else if (restart) then
         call pyqn_bbvscg_restart(n, g, d, gg, h, iv)
      else
         call pyqn_bbvscg_sum_update(n, g, d, gg, xx, h, iv)
      end if
      call pyqn_bbvscg_move(n, t, x, f, g, xx, gg, iv, rv)

      slope = pyqn_dot(n, d, g)
      if (pyqn_finite(slope) .and. slope .lt. 0d0) then
         iv(i_cold) = 0
         iv(i_cycle_step) = iv(i_cycle_step) + 1
         guess = 1d0
         if (pyqn_bbvscg_conjugate(iv)) guess = t*(rv(r_slope)/slope)
         rv(r_slope) = slope
         call pyqn_bbvscg_begin(n, guess, d, xx, iv, rv)
      else if (iv(i_modern) .eq. 1) then
         call pyqn_bbvscg_cold_start(n, d, xx, gg, iv, rv)
      else
         iv(i_iterations) = iv(i_iterations) + 1
         iv(i_status) = status_uphill
      end if
      end
