#include "build.h"
#include "group.h"
      subroutine BUILD(m1qn3_subtract_strips)(rows, v, p, count, at, b,
     &   placing, x0, x)
c     v = v - Pb for one group of columns.  If placing, also x = x0 + v.
      implicit none
      integer*8 rows, count, at(WIDTH)
      logical placing
      double precision v(*), b(count), x0(*), x(rows)
      STORED p(*)

      integer*8 whole, i, j, k, c
      double precision u(STEP), factor(WIDTH)

      whole = 0
      if (placing) whole = rows/STEP*STEP
      do j = 1, WIDTH
         factor(j) = 0d0
         if (j .le. count) factor(j) = b(j)
      end do

      do i = 0, rows - 1, STEP
c$omp    simd
         do k = 1, STEP
            u(k) = v(i+k)
         end do
#define COLUMNS p
#include "subtract_group.h"
c$omp    simd
         do k = 1, STEP
            v(i+k) = u(k)
         end do
         if (i .lt. whole) then
c$omp       simd
            do k = 1, STEP
               x(i+k) = x0(i+k) + u(k)
            end do
         end if
      end do

      if (placing) then
         do i = whole + 1, rows
            x(i) = x0(i) + v(i)
         end do
      end if
      end
