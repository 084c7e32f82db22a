      subroutine pyqn_bbvscg_point(n, xx, t, d, x)
c     The point at step t of the search.
c
c     xx, t, d  in   The iterate, the step and the direction.
c     x         out  xx + t*d.
      implicit none
      integer*8 n
      double precision xx(n), t, d(n), x(n)

      integer*8 i

      do i = 1, n
         x(i) = xx(i) + t*d(i)
      end do
      end
