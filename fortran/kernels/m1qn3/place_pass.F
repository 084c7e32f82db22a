#include "build.h"
      subroutine BUILD(m1qn3_place_pass)(first, rows, x, g, iv, rv, w, part)
c     The trial at r_t.  The maximum is positive if some component is
c     new: neither that of the iterate nor that of the last trial.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 i, k, at_x, at_d
      double precision t, last, new

      t = rv(r_t)
      last = rv(r_trial_t)
      do i = first - 1, first + rows - 2, lanes
         at_x = iv(i_at_x) + i
         at_d = iv(i_at_d) + i
c$omp    simd private(new)
         do k = 1, lanes
            new = w(at_x+k) + t*w(at_d+k)
            part(k,1) = max(part(k,1), min(abs(new - w(at_x+k)),
     &         abs(new - (w(at_x+k) + last*w(at_d+k)))))
         end do
      end do
      call pyqn_point(rows, w(iv(i_at_x) + first), t,
     &   w(iv(i_at_d) + first), x(first + 1))
      end
