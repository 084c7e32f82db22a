#include "box.h"
      subroutine BUILD(slmqni_survey_strips)(rows, x0, g0, d, scale, lower, upper, part)
c     The survey pass on one block.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 rows
      double precision x0(*), g0(*), d(*), scale(*), lower(*), upper(*)
      double precision part(lanes,5)

      integer*8 i, k
      logical held

      do i = 0, rows - 1, lanes
c$omp    simd private(held)
         do k = 1, lanes
            held = HELD(x0(i+k), g0(i+k))
            d(i+k) = -g0(i+k)
            scale(i+k) = 1d0
            if (held) d(i+k) = 0d0
            if (held) scale(i+k) = -1d0
            part(k,1) = part(k,1) + 0d0*g0(i+k)
            part(k,2) = part(k,2) + d(i+k)**2
            part(k,3) = max(part(k,3), abs(d(i+k)))
            part(k,4) = max(part(k,4), abs(x0(i+k)))
            part(k,5) = max(part(k,5), abs(PROJECTED(x0(i+k), g0(i+k))))
         end do
      end do
      end
