      subroutine pyqn_axpy(n, a, u, v)
c     v = v + a*u.
      implicit none
      integer*8 n
      double precision a, u(n), v(n)

      integer*8 i

      do i = 1, n
         v(i) = v(i) + a*u(i)
      end do
      end
