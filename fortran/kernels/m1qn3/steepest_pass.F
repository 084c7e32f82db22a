#include "build.h"
      subroutine BUILD(m1qn3_steepest_pass)(first, rows, x, g, iv, rv, w, part)
c     D = I, d = -r_factor*g and the first trial; the sum d.g.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 i, k, at_d, at_g, at_scale

      do i = first - 1, first + (rows + strip - 1)/strip*strip - 2, lanes
         at_d = iv(i_at_d) + i
         at_g = iv(i_at_g) + i
         at_scale = iv(i_at_scale) + i
c$omp    simd
         do k = 1, lanes
            w(at_scale+k) = 1d0
            w(at_d+k) = -rv(r_factor)*w(at_g+k)
            part(k,1) = part(k,1) + w(at_d+k)*w(at_g+k)
         end do
      end do
      call pyqn_point(rows, w(iv(i_at_x) + first), 1d0,
     &   w(iv(i_at_d) + first), x(first + 1))
      end
