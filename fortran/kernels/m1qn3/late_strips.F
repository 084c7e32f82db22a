#include "build.h"
#include "group.h"
      subroutine BUILD(m1qn3_late_strips)(rows, d, y, count, at, yq)
c     y.q for one group of columns, where d = -q.
      implicit none
      include 'common/request.inc'
      integer*8 rows, count, at(WIDTH)
      double precision d(*), yq(lanes,count)
      STORED y(*)

      integer*8 i, j, k, c
      double precision v(STEP), sums(lanes,WIDTH)

      do j = 1, WIDTH
         do k = 1, lanes
            sums(k,j) = 0d0
         end do
      end do
      do i = 0, rows - 1, STEP
cGCC$    unroll 10
         do j = 1, WIDTH
            c = at(j) + i
c$omp       simd
            do k = 1, STEP
               v(k) = y(c+k)
            end do
c$omp       simd
            do k = 1, lanes
               sums(k,j) = sums(k,j) + TERMS(v,0,d,i)
            end do
         end do
      end do
      do j = 1, count
         do k = 1, lanes
            yq(k,j) = -sums(k,j)
         end do
      end do
      end
