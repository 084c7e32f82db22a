#include "box.h"
      subroutine BUILD(slmqni_survey_pass)(first, rows, x, g, iv, rv, w, part)
c     Hold the variables that the gradient presses against their bounds, and leave -g on the rest
c     in d.  The sums are 0.g, which is NaN unless g is finite, and d.d; the maxima are of d, x
c     and the projected gradient.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      call BUILD(slmqni_survey_strips)(rows, ITERATE, part)
      end
