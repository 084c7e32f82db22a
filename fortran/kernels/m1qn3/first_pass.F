#include "build.h"
      subroutine BUILD(m1qn3_first_pass)(first, rows, x, g, iv, rv, w, part)
c     Over S, reading only.  With y = g - the iterate's gradient: the sums
c     d.g, d.y, y.Dy and d.d/D; s.g and s.y for each kept pair; then the
c     largest |g(i)|.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

c     The pair in the making is no column yet.
      integer*8 width
      parameter (width = WIDTH - 1)
      integer*8 done, count, at(width)

      done = 0
      count = -1
      do while (done .lt. iv(i_kept) .or. count .lt. 0)
         call pyqn_columns(width, iv(i_kept), done, iv(i_slot), iv(i_m),
     &      iv(i_stride), first - iv(i_row), count, at)
         call BUILD(m1qn3_first_strips)(rows, g(first + 1),
     &      w(iv(i_at_g) + first), w(iv(i_at_d) + first),
     &      w(iv(i_at_scale) + first), w(iv(i_at_s)), count, at,
     &      part, part(1, 5 + 2*done), part(1, 5 + 2*iv(i_kept)))
         done = done + count
      end do
      end
