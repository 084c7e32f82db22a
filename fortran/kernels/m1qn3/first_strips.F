#include "build.h"
      subroutine BUILD(m1qn3_first_strips)(rows, opening, g, old, d,
     &   scale, s, count, at, own, pair, top)
c     For the first pass, one group of columns; the opening one also takes the other sums.
      implicit none
      include 'common/request.inc'
      integer*8 rows, count, at(group)
      logical opening
      double precision g(rows), old(*), d(*), scale(*)
      double precision own(lanes,4), pair(lanes,2,*), top(lanes)
      STORED s(*)

      integer*8 i, j, k, c
      double precision u(STEP), y(STEP), a(STEP), b(STEP)

      do i = 0, rows - 1, STEP
#ifdef STREAMING
         call pyqn_prefetch(count, at, STORED_BYTES, s(i+1), g(i+1), old(i+1), d(i+1),
     &      scale(i+1), d(i+1), d(i+1))
#endif
#include "load_strip.h"
c$omp    simd
         do k = 1, STEP
            y(k) = u(k) - old(i+k)
         end do
         if (opening) then
c$omp       simd
            do k = 1, STEP
               a(k) = scale(i+k)*y(k)
               b(k) = d(i+k)/scale(i+k)
            end do
c$omp       simd
            do k = 1, lanes
               own(k,1) = own(k,1) + TERMS(d,i,u,0)
               own(k,2) = own(k,2) + TERMS(d,i,y,0)
               own(k,3) = own(k,3) + TERMS(a,0,y,0)
               own(k,4) = own(k,4) + TERMS(d,i,b,0)
               top(k) = max(top(k), PEAK(u))
            end do
         end if
         do j = 1, count
            c = at(j) + i
c$omp       simd
            do k = 1, lanes
               pair(k,1,j) = pair(k,1,j) + TERMS(s,c,u,0)
               pair(k,2,j) = pair(k,2,j) + TERMS(s,c,y,0)
            end do
         end do
      end do
      end
