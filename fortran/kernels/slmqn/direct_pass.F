#include "box.h"
      subroutine BUILD(slmqni_direct_pass)(first, rows, x, g, iv, rv, w, part)
c     Over S: d = -(gamma q + Sb), fitted to the bounds; then as the place pass.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      call BUILD(slmqni_combine)(first, rows, iv, w(iv(i_at_s)), w(iv(i_at_alpha)), -rv(r_gamma),
     &   PIECE(i_at_d))
      call BUILD(slmqni_place_strips)(rows, .true., rv(r_t), ITERATE, x(first + 1), part)
      end
