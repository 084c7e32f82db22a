#include "build.h"
      subroutine BUILD(m1qn3_second_pass)(first, rows, x, g, iv, rv, w, part)
c     Over Y.  If i_fresh, move the iterate to the trial, store the new
c     pair and update D.  Then r = g - Ya and q = Dr; -q replaces d.  The
c     sums are r.q, and y.q for each pair.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 total, done, count, at(group), row, new

      total = iv(i_pairs)
      row = first - iv(i_row)
      new = (iv(i_newest) - 1)*iv(i_stride) + row
      done = 0
      count = 0
      do while (done .lt. total)
         call pyqn_columns(total, done, iv(i_slot), iv(i_m),
     &      iv(i_stride), row, count, at)
         call BUILD(m1qn3_second_strips)(rows, iv, rv, done .eq. 0,
     &      done + count .eq. total, g(first + 1),
     &      w(iv(i_at_x) + first), w(iv(i_at_g) + first),
     &      w(iv(i_at_d) + first), w(iv(i_at_scale) + first),
     &      w(iv(i_at_s)), w(iv(i_at_y)), new, count, at,
     &      w(iv(i_at_alpha) + done), part, part(1, 2 + done))
         done = done + count
      end do

c     The last group met q at once.  The others are still in cache.
      total = total - count
      done = 0
      do while (done .lt. total)
         call pyqn_columns(total, done, iv(i_slot), iv(i_m),
     &      iv(i_stride), row, count, at)
         call BUILD(m1qn3_late_strips)(rows, w(iv(i_at_d) + first),
     &      w(iv(i_at_y)), count, at, part(1, 2 + done))
         done = done + count
      end do
      end
