      subroutine pyqn_bbvscg_cold_start(n, d, xx, gg, iv, rv)
c     Drop all updates, and start a search down the gradient.
c
c     d       out  The direction.
c     xx, gg  in   The iterate and its gradient.  If that is zero, the
c                  run has converged.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n
      double precision d(n), xx(n), gg(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'bbvscg/constants.inc'
      integer*8 i
      double precision top, unit, length, t
      double precision pyqn_dot, pyqn_sup_norm
      external pyqn_dot, pyqn_sup_norm

      top = pyqn_sup_norm(n, gg)
      if (top .le. 0d0) then
         iv(i_status) = status_converged
         return
      end if

c     Rescale d only where the slope would leave the range of the reals.
      length = sqrt(pyqn_dot(n, gg, gg))
      unit = 1d0
      if (length**2 .gt. largest .or. length**2 .lt. 1d0/largest) then
         unit = top
      end if
      do i = 1, n
         d(i) = -gg(i)/unit
      end do
      length = sqrt(pyqn_dot(n, d, d))
      rv(r_slope) = -(length**2)*unit

      t = 1d0/length
      if (iv(i_modern) .eq. 1) then
c        A move of length 1 would be lost in a large x.
         t = t*max(1d0, sqrt(eps)*pyqn_sup_norm(n, xx))
         if (iv(i_phase) .eq. phase_start .and. rv(r_df1) .gt. 0d0)
     &      t = -2d0*rv(r_df1)/rv(r_slope)
      end if

      iv(i_cold) = 1
      iv(i_updates) = 0
      iv(i_cycle_step) = 1
      iv(i_cycle_limit) = n
      call pyqn_bbvscg_begin(n, t, d, xx, iv, rv)
      end
