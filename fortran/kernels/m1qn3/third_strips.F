#include "build.h"
      subroutine BUILD(m1qn3_third_strips)(rows, closing, x0, d, s,
     &   count, at, b, x)
c     For the third pass, one group of columns; the closing one also writes the trial.
      implicit none
      include 'common/request.inc'
      integer*8 rows, count, at(group)
      logical closing
      double precision x0(*), d(*), b(*), x(rows)
      STORED s(*)

      integer*8 i, j, k, c
      double precision u(STEP)

      do i = 0, rows - 1, STEP
#ifdef STREAMING
         call pyqn_prefetch(count, at, STORED_BYTES, s(i+1), x0(i+1), x(i+1), d(i+1),
     &      d(i+1), d(i+1), d(i+1))
#endif
c$omp    simd
         do k = 1, STEP
            u(k) = d(i+k)
         end do
         do j = 1, count
            c = at(j) + i
c$omp       simd
            do k = 1, STEP
               u(k) = u(k) - b(j)*s(c+k)
            end do
         end do
c$omp    simd
         do k = 1, STEP
            d(i+k) = u(k)
         end do
         if (closing .and. i + STEP .le. rows) then
c$omp       simd
            do k = 1, STEP
               x(i+k) = x0(i+k) + u(k)
            end do
         else if (closing) then
            do k = i + 1, rows
               x(k) = x0(k) + d(k)
            end do
         end if
      end do
      end
