      subroutine pyqn_plma_copy(n, from, to)
c     Copy a vector.
      implicit none
      integer*8 n
      double precision from(n), to(n)

      integer*8 i

      do i = 1, n
         to(i) = from(i)
      end do
      end
