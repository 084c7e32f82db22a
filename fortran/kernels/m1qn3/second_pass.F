#include "build.h"
#include "group.h"
      subroutine BUILD(m1qn3_second_pass)(first, rows, x, g, iv, rv, w, part)
c     Over Y.  If i_fresh, move the iterate to the trial, store the new
c     pair and update D.  Then r = g - Ya and q = Dr; -q replaces d.  The
c     sums are r.q, and y.q for each pair.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 width
      parameter (width = WIDTH)
      integer*8 early, done, count, at(width), row, padded, i, k, at_d
      double precision r(block)

c     One group does its part as the new pair is made.  Any others go
c     through their columns before it and after it.
      early = iv(i_pairs)
      if (iv(i_fresh) .ne. 0) early = max(early - width, 0)
      row = first - iv(i_row)
      at_d = iv(i_at_d) + first
      padded = (rows + STEP - 1)/STEP*STEP

      if (early .gt. 0 .or. iv(i_fresh) .eq. 0) then
         call pyqn_copy(rows, g(first + 1), r)
         do i = rows + 1, padded
            r(i) = 0d0
         end do
      end if
      done = 0
      do while (done .lt. early)
         call pyqn_columns(width, early, done, iv(i_slot), iv(i_m),
     &      iv(i_stride), row, count, at)
         call BUILD(m1qn3_subtract_strips)(rows, r, w(iv(i_at_y)), count,
     &      at, w(iv(i_at_alpha) + done), .false., w, x)
         done = done + count
      end do

      if (iv(i_fresh) .ne. 0) then
         call pyqn_columns(width, iv(i_pairs), early, iv(i_slot), iv(i_m),
     &      iv(i_stride), row, count, at)
         call BUILD(m1qn3_second_strips)(rows, iv, rv, early .eq. 0,
     &      g(first + 1), r, w(iv(i_at_x) + first), w(iv(i_at_g) + first),
     &      w(at_d), w(iv(i_at_scale) + first), w(iv(i_at_s)), w(iv(i_at_y)),
     &      count, at, w(iv(i_at_alpha) + early), part, part(1, 2 + early))
      else
         do i = 0, padded - 1
            k = mod(i, lanes) + 1
            w(at_d+i) = -w(iv(i_at_scale) + first + i)*r(i+1)
            part(k,1) = part(k,1) - r(i+1)*w(at_d+i)
         end do
      end if

      done = 0
      do while (done .lt. early)
         call pyqn_columns(width, early, done, iv(i_slot), iv(i_m),
     &      iv(i_stride), row, count, at)
         call BUILD(m1qn3_late_strips)(rows, w(at_d), w(iv(i_at_y)),
     &      count, at, part(1, 2 + done))
         done = done + count
      end do
      end
