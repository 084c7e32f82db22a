#include "box.h"
      subroutine BUILD(slmqni_steepest_pass)(first, rows, x, g, iv, rv, w, part)
c     Multiply the survey's d and D by gamma; then the place pass.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 i

c$omp simd
      do i = first, first + rows - 1
         w(iv(i_at_d) + i) = rv(r_gamma)*w(iv(i_at_d) + i)
         w(iv(i_at_scale) + i) = rv(r_gamma)*w(iv(i_at_scale) + i)
      end do
      call BUILD(slmqni_place_pass)(first, rows, x, g, iv, rv, w, part)
      end
