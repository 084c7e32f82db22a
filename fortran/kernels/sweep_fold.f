      subroutine pyqn_sweep_fold(sums, maxima, a, totals)
c     Fold the eight lanes of each result into one number.
      implicit none
      include 'common/request.inc'
      integer*8 sums, maxima
      double precision a(lanes, *), totals(*)

      integer*8 j

      do j = 1, sums
         totals(j) = ((a(1,j) + a(5,j)) + (a(3,j) + a(7,j)))
     &             + ((a(2,j) + a(6,j)) + (a(4,j) + a(8,j)))
      end do
      do j = sums + 1, sums + maxima
         totals(j) = max(a(1,j), a(2,j), a(3,j), a(4,j),
     &                   a(5,j), a(6,j), a(7,j), a(8,j))
      end do
      end
