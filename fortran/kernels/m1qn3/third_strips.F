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
      double precision u(strip)

      do i = 0, rows - 1, strip
         do k = 1, strip
            u(k) = d(i+k)
         end do
         do j = 1, count
            c = at(j) + i
            do k = 1, strip
               u(k) = u(k) - b(j)*s(c+k)
            end do
         end do
         do k = 1, strip
            d(i+k) = u(k)
         end do
         if (closing .and. i + strip .le. rows) then
            do k = 1, strip
               x(i+k) = x0(i+k) + u(k)
            end do
         else if (closing) then
            do k = i + 1, rows
               x(k) = x0(k) + d(k)
            end do
         end if
      end do
      end
