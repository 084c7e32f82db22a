#include "build.h"
      subroutine BUILD(m1qn3_third_pass)(first, rows, x, g, iv, rv, w, part)
c     Over S: d = d - Sb, and the first trial.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 width
      parameter (width = WIDTH)
      integer*8 done, count, at(width)

      done = 0
      do while (done .lt. iv(i_pairs))
         call pyqn_columns(width, iv(i_pairs), done, iv(i_slot), iv(i_m),
     &      iv(i_stride), first - iv(i_row), count, at)
         call BUILD(m1qn3_subtract_strips)(rows, w(iv(i_at_d) + first),
     &      w(iv(i_at_s)), count, at, w(iv(i_at_alpha) + done),
     &      done + count .eq. iv(i_pairs), w(iv(i_at_x) + first), x(first + 1))
         done = done + count
      end do
      end
