      subroutine pyqn_bbvscg_first(n, usable, f, g, d, xx, gg, iv, rv)
c     Take the values at the starting point, test it, and begin.
c
c     usable  in   Whether f and g are finite.
c     f, g    in   The values at xx.
c     d, gg   out  The first direction, and a copy of g.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n
      logical usable
      double precision f, g(n), d(n), xx(n), gg(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'bbvscg/constants.inc'
      logical pyqn_bbvscg_converged
      double precision pyqn_dot, pyqn_sup_norm
      external pyqn_bbvscg_converged, pyqn_dot, pyqn_sup_norm

      rv(r_f) = f
      call pyqn_copy(n, g, gg)
      if (.not. usable) then
         iv(i_status) = status_search
         return
      end if

      if (iv(i_modern) .eq. 0) then
         rv(r_first_g_norm) = sqrt(pyqn_dot(n, g, g))
      else
         rv(r_longest_move) =
     &      min(far*max(1d0, pyqn_sup_norm(n, xx)), largest/far)
         rv(r_lowest_f) = -min(sqrt(largest)*max(1d0, abs(f)), largest)
      end if
      iv(i_accepted) = 1
      rv(r_step_taken) = 0d0
      if (pyqn_bbvscg_converged(n, xx, g, xx, iv, rv)) then
         iv(i_status) = status_converged
      else
         call pyqn_bbvscg_cold_start(n, d, xx, gg, iv, rv)
      end if
      iv(i_phase) = phase_search
      end
