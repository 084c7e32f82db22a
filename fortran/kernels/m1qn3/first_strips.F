#include "build.h"
#include "group.h"
      subroutine BUILD(m1qn3_first_strips)(rows, g, old, d, scale, s,
     &   count, at, own, pair, top)
c     For the first pass, the sums of one group of columns, and the others.
      implicit none
      include 'common/request.inc'
      integer*8 rows, count, at(WIDTH-1)
      double precision g(rows), old(*), d(*), scale(*)
      double precision own(lanes,4), pair(lanes,2,*), top(lanes)
      STORED s(*)

      integer*8 whole, i, j, k, c
      double precision tail(STEP), u(STEP), y(STEP), a(STEP), b(STEP), v(STEP)
      double precision sums(lanes,5), sg(lanes,WIDTH-1), sy(lanes,WIDTH-1)

#include "pad_tail.h"
      do k = 1, lanes
         do j = 1, 5
            sums(k,j) = 0d0
         end do
         do j = 1, WIDTH - 1
            sg(k,j) = 0d0
            sy(k,j) = 0d0
         end do
      end do

      do i = 0, rows - 1, STEP
#include "load_step.h"
c$omp    simd
         do k = 1, STEP
            y(k) = u(k) - old(i+k)
            a(k) = scale(i+k)*y(k)
            b(k) = d(i+k)/scale(i+k)
         end do
c$omp    simd
         do k = 1, lanes
            sums(k,1) = sums(k,1) + TERMS(d,i,u,0)
            sums(k,2) = sums(k,2) + TERMS(d,i,y,0)
            sums(k,3) = sums(k,3) + TERMS(a,0,y,0)
            sums(k,4) = sums(k,4) + TERMS(d,i,b,0)
            sums(k,5) = max(sums(k,5), PEAK(u))
         end do
cGCC$    unroll 10
         do j = 1, WIDTH - 1
            c = at(j) + i
c$omp       simd
            do k = 1, STEP
               v(k) = s(c+k)
            end do
c$omp       simd
            do k = 1, lanes
               sg(k,j) = sg(k,j) + TERMS(v,0,u,0)
               sy(k,j) = sy(k,j) + TERMS(v,0,y,0)
            end do
         end do
      end do

      do k = 1, lanes
         do j = 1, 4
            own(k,j) = sums(k,j)
         end do
         top(k) = sums(k,5)
      end do
      do j = 1, count
         do k = 1, lanes
            pair(k,1,j) = sg(k,j)
            pair(k,2,j) = sy(k,j)
         end do
      end do
      end
