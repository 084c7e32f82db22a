#include "box.h"
      subroutine BUILD(slmqni_place_strips)(rows, raw, t, x0, g0, d, scale, lower, upper, x, part)
c     The place pass on one block.
c
c     raw  in  True if d is yet to be fitted to the bounds: a held variable is sent to its bound,
c              and a free one on a bound may not point out of the box.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 rows
      logical raw
      double precision x0(*), g0(*), d(*), scale(*), lower(*), upper(*)
      double precision t, x(rows), part(lanes,3)

c     x + (bound - x) can stop a rounding short of the bound; with this factor it cannot.
      double precision beyond
      parameter (beyond = 1d0 + 2d0**(-51))
      integer*8 i, k
      double precision trial(strip), s(strip), free, home, down, up

      do i = 0, rows - 1, strip
         if (raw) then
c$omp       simd private(free, home, down, up)
            do k = 1, strip
               down = lower(i+k) - x0(i+k)
               up = upper(i+k) - x0(i+k)
               free = d(i+k)
               if (down .ge. 0d0) free = max(free, 0d0)
               if (up .le. 0d0) free = min(free, 0d0)
               home = beyond*min(max(scale(i+k)*g0(i+k), down), up)
               if (scale(i+k) .lt. 0d0) free = home
               d(i+k) = free
            end do
         end if
c$omp    simd
         do k = 1, strip
            trial(k) = CLIP(x0(i+k) + t*d(i+k))
            s(k) = trial(k) - x0(i+k)
         end do
c$omp    simd
         do k = 1, lanes
            part(k,1) = part(k,1) + LANE(g0,i,d,i)
            part(k,2) = part(k,2) + LANE(g0,i,s,0)
            part(k,3) = max(part(k,3), max(abs(s(k)), abs(s(k+8))), max(abs(s(k+16)), abs(s(k+24))))
         end do
         if (i + strip .le. rows) then
            do k = 1, strip
               x(i+k) = trial(k)
            end do
         else
            do k = 1, rows - i
               x(i+k) = trial(k)
            end do
         end if
      end do
      end
