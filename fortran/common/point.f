      subroutine pyqn_point(n, x0, t, d, x)
c     x = x0 + t*d, the point of a line search.
      implicit none
      integer*8 n
      double precision x0(n), t, d(n), x(n)

      integer*8 i

      do i = 1, n
         x(i) = x0(i) + t*d(i)
      end do
      end
