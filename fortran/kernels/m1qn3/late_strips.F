#include "build.h"
      subroutine BUILD(m1qn3_late_strips)(rows, d, y, count, at, yq)
c     y.q for one group of columns, where d = -q.
      implicit none
      include 'common/request.inc'
      integer*8 rows, count, at(group)
      double precision d(*), yq(lanes,*)
      STORED y(*)

      integer*8 i, j, k, c

      do i = 0, rows - 1, STEP
         do j = 1, count
            c = at(j) + i
c$omp       simd
            do k = 1, lanes
               yq(k,j) = -(-yq(k,j) + TERMS(y,c,d,i))
            end do
         end do
      end do
      end
