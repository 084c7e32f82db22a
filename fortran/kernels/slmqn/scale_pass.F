#include "box.h"
      subroutine BUILD(slmqni_scale_pass)(first, rows, x, g, iv, rv, w, part)
c     Over Y: q = D(g - Ya) on the free set, and zero elsewhere, replaces d.  The sums are Y'q,
c     and y.Dy on the free set for the pair in slot i_gauge.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 one
      parameter (one = 1)
      integer*8 i, k, filled, at_d, at_scale, at_y
      double precision dy(strip), free

      filled = (rows + strip - 1)/strip*strip
      at_d = iv(i_at_d) + first - 1
      at_scale = iv(i_at_scale) + first - 1
      at_y = iv(i_at_y) + COLUMN(max(iv(i_gauge), 1)) - 1

      call pyqn_copy(filled, PIECE(i_at_g), PIECE(i_at_d))
      call BUILD(slmqni_combine)(first, rows, iv, w(iv(i_at_y)), w(iv(i_at_alpha)), 1d0, PIECE(i_at_d))
      do i = 0, rows - 1, strip
c$omp    simd private(free)
         do k = 1, strip
            free = max(w(at_scale+i+k), 0d0)
            w(at_d+i+k) = free*w(at_d+i+k)
            dy(k) = free*w(at_y+i+k)
         end do
c$omp    simd
         do k = 1, lanes
            part(k, iv(i_pairs) + 1) = part(k, iv(i_pairs) + 1) + LANE(w,at_y+i,dy,0)
         end do
      end do
      call BUILD(slmqni_dots)(first, rows, iv, w(iv(i_at_y)), one, PIECE(i_at_d), part)
      end
