#include "box.h"
      subroutine BUILD(slmqni_measure_pass)(first, rows, x, g, iv, rv, w, part)
c     The totals of_* at the trial, whose gradient is g.  It only reads.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 last

      last = COLUMN(max(iv(i_newest), 1))
      call BUILD(slmqni_measure_strips)(rows, iv(i_pairs) .gt. 0, rv(r_t), g(first + 1), ITERATE,
     &   w(iv(i_at_s) + last), w(iv(i_at_y) + last), part)
      end
