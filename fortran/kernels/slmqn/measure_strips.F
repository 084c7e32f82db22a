#include "box.h"
      subroutine BUILD(slmqni_measure_strips)(rows, paired, t, g, x0, g0, d, scale, lower, upper,
     &   last_s, last_y, part)
c     The measure pass on one block.  last_s and last_y count only if paired.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 rows
      logical paired
      double precision x0(*), g0(*), d(*), scale(*), lower(*), upper(*)
      double precision t, g(rows), last_s(*), last_y(*), part(lanes,of_far)

      include 'precision.inc'
      integer*8 whole, i, k
      double precision tail(strip), u(strip)
      double precision s(strip), y(strip), onward(strip), a(strip), b(strip)
      double precision gnorm(strip), far(strip), z, trial, ahead

#include "pad_tail.h"
      do i = 0, rows - 1, strip
#include "load_step.h"
c$omp    simd private(z, trial, ahead)
         do k = 1, strip
            z = x0(i+k) + t*d(i+k)
            trial = CLIP(z)
            s(k) = trial - x0(i+k)
            y(k) = u(k) - g0(i+k)
            a(k) = s(k)/abs(scale(i+k))
            b(k) = y(k)*abs(scale(i+k))
            gnorm(k) = abs(PROJECTED(trial, u(k)))
            onward(k) = d(i+k)
            if (min(z - lower(i+k), upper(i+k) - z) .le. 0d0) onward(k) = 0d0
            ahead = max(min(s(k), upper(i+k) - largest), min(-s(k), -largest - lower(i+k)))
            far(k) = abs(trial)
            if (ahead .le. 0d0) far(k) = 0d0
         end do
c$omp    simd
         do k = 1, lanes
            part(k,of_failed) = part(k,of_failed) + ((0d0*u(k) + 0d0*u(k+8)) + (0d0*u(k+16) + 0d0*u(k+24)))
            part(k,of_p) = part(k,of_p) + LANE(g0,i,s,0)
            part(k,of_q) = part(k,of_q) + LANE(u,0,s,0)
            part(k,of_onward) = part(k,of_onward) + LANE(u,0,onward,0)
            part(k,of_sy) = part(k,of_sy) + LANE(s,0,y,0)
            part(k,of_sds) = part(k,of_sds) + LANE(s,0,a,0)
            part(k,of_ydy) = part(k,of_ydy) + LANE(y,0,b,0)
            part(k,of_gnorm) = max(part(k,of_gnorm), TOP(gnorm))
            part(k,of_far) = max(part(k,of_far), TOP(far))
         end do
         if (paired) then
c$omp       simd
            do k = 1, strip
               a(k) = last_s(i+k)
               b(k) = last_y(i+k)
               if (scale(i+k) .lt. 0d0) a(k) = 0d0
               if (scale(i+k) .lt. 0d0) b(k) = 0d0
            end do
c$omp       simd
            do k = 1, lanes
               part(k,of_last) = part(k,of_last) + LANE(a,0,b,0)
               part(k,of_s_last) = part(k,of_s_last) + LANE(s,0,b,0)
               part(k,of_y_last) = part(k,of_y_last) + LANE(y,0,a,0)
            end do
         end if
      end do
      end
