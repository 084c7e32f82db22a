      subroutine pyqn_copy(n, u, v)
c     v = u.
      implicit none
      integer*8 n
      double precision u(n), v(n)

      integer*8 i

      do i = 1, n
         v(i) = u(i)
      end do
      end
