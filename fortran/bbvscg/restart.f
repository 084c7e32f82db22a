      subroutine pyqn_bbvscg_restart(n, g, d, y, h, iv)
c     Replace all updates by that of the last step, if there is room for
c     one, and find the next direction.
c
c     g  in      The new gradient.
c     d  in/out  The step s; then the direction.
c     y  in      The change in the gradient.
c     h  out     The updates.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), d(n), y(n), h(*)

      integer*8 i
      double precision pyqn_dot
      external pyqn_dot

      iv(i_updates) = 0
      if (iv(i_m) .gt. 0) then
         call pyqn_bbvscg_append(n, y, d, pyqn_dot(n, y, y),
     &                           pyqn_dot(n, d, y), h, iv(i_updates))
      end if
      iv(i_cycle_step) = iv(i_updates)
      iv(i_cycle_limit) = n + iv(i_m) + 1
      call pyqn_bbvscg_product(n, iv(i_updates), h, g, d)
      do i = 1, n
         d(i) = -d(i)
      end do
      end
