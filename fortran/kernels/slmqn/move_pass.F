#include "box.h"
      subroutine BUILD(slmqni_move_pass)(first, rows, x, g, iv, rv, w, part)
c     Over S.  Move the iterate by r_step, to where the gradient is g; if i_fresh, store the pair
c     and update D; choose the new free set.  The sums, on that set, are S'g and then S'y for the
c     new y.  What pyqn_slmqni_regroup finds follows them.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 two
      parameter (two = 2)
      integer*8 k, new, last
      double precision free(block,two), turn(block), turns

      k = iv(i_pairs)
      new = COLUMN(max(iv(i_newest), 1))
      last = COLUMN(mod(max(iv(i_newest), 1) + iv(i_m) - 2, iv(i_m)) + 1)
      call BUILD(slmqni_move_strips)(rows, iv(i_fresh) .ne. 0, rv, g(first + 1), ITERATE,
     &   w(iv(i_at_s)), w(iv(i_at_y)), new, last, free, turn, turns)
      call BUILD(slmqni_dots)(first, rows, iv, w(iv(i_at_s)), two, free, part)
      if (turns .gt. 0d0 .and. iv(i_kept) .gt. 0)
     &   call BUILD(slmqni_regroup)(first, rows, iv, turn, PIECE(i_at_scale), w(iv(i_at_s)),
     &      w(iv(i_at_y)), part(1, 2*k + 1))
      end
