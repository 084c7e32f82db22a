      subroutine pyqn_bbvscg_step(n, f, g, x, d, xx, gg, h, iv, rv)
c     The variable-storage method of Buckley and LeNir (Algorithm 630):
c     take one evaluation, and find the next point to evaluate.
c
c     f, g    in      The values at the point last asked for; at first
c                     at xx.  If one is not finite, the point failed.
c     x       out     The next point, if iv(i_status) is status_running.
c     d       in/out  The search direction.
c     xx, gg  in/out  The iterate and its gradient; f there is rv(r_f).
c     h       in/out  The inverse Hessian: a packed triangle, or room
c                     for iv(i_m) updates of 2n + 2 words.
c     iv, rv  in/out  The state.  A run starts with the settings, xx,
c                     and iv(i_phase) = phase_start.
c
c     The other routines of this folder use these names in this sense.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n
      double precision f, g(n), x(n), d(n), xx(n), gg(n), h(*)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      logical usable, accept
      double precision p
      logical pyqn_finite, pyqn_bbvscg_stuck
      double precision pyqn_dot, pyqn_sup_norm
      external pyqn_finite, pyqn_bbvscg_stuck, pyqn_dot, pyqn_sup_norm

      iv(i_status) = status_running
      iv(i_accepted) = 0
      usable = pyqn_finite(f)
      if (usable) usable = pyqn_finite(pyqn_sup_norm(n, g))

      if (iv(i_phase) .eq. phase_start) then
         call pyqn_bbvscg_first(n, usable, f, g, d, xx, gg, iv, rv)
      else
         p = 0d0
         if (usable) p = pyqn_dot(n, d, g)
         call pyqn_bbvscg_judge(usable, f, p, iv, rv, accept)
         if (accept) then
            call pyqn_bbvscg_accept(n, f, g, x, d, xx, gg, h, iv, rv)
         else
            call pyqn_bbvscg_retry(n, usable, f, p, d, xx, iv, rv)
         end if
      end if

c     At most two rounds: giving up leads to a cold start, and giving up
c     on that before its first trial ends the run.
      do while (pyqn_bbvscg_stuck(iv, rv))
         call pyqn_bbvscg_give_up(n, g, x, d, xx, gg, iv, rv)
      end do
      if (iv(i_status) .eq. status_running) then
         call pyqn_point(n, xx, rv(r_step), d, x)
      end if
      end
