#include "box.h"
      subroutine BUILD(slmqni_place_pass)(first, rows, x, g, iv, rv, w, part)
c     The trial at r_t, a step s from the iterate.  The sums are g.d and g.s; the maximum is of s.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      call BUILD(slmqni_place_strips)(rows, .false., rv(r_t), ITERATE, x(first + 1), part)
      end
