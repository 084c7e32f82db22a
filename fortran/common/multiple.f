      subroutine pyqn_multiple(n, a, u, v)
c     v = a*u.
      implicit none
      integer*8 n
      double precision a, u(n), v(n)

      integer*8 i

      do i = 1, n
         v(i) = a*u(i)
      end do
      end
