#include "build.h"
      subroutine BUILD(m1qn3_survey_pass)(first, rows, x, g, iv, rv, w, part)
c     At the iterate: the sums g.g, x.x and 0.g, which is NaN unless g is
c     finite; then the largest |g(i)|.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 i, k, at_x, at_g

      do i = first - 1, first + rows - 2, lanes
         at_x = iv(i_at_x) + i
         at_g = iv(i_at_g) + i
c$omp    simd
         do k = 1, lanes
            part(k,1) = part(k,1) + w(at_g+k)**2
            part(k,2) = part(k,2) + w(at_x+k)**2
            part(k,3) = part(k,3) + 0d0*w(at_g+k)
            part(k,4) = max(part(k,4), abs(w(at_g+k)))
         end do
      end do
      end
