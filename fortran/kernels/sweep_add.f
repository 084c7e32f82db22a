      subroutine pyqn_sweep_add(sums, maxima, part, total)
c     Take one block's partial results into the total, lane by lane.
      implicit none
      include 'common/request.inc'
      integer*8 sums, maxima
      double precision part(*), total(*)

      integer*8 i

      do i = 1, lanes*sums
         total(i) = total(i) + part(i)
      end do
      do i = lanes*sums + 1, lanes*(sums + maxima)
         total(i) = max(total(i), part(i))
      end do
      end
