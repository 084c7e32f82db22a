#include "box.h"
      subroutine BUILD(slmqni_regroup)(first, rows, iv, turn, scale, s, y, change)
c     What the rows that enter or leave the free set change for the kept pairs.
c
c     turn    in      1 for a row that enters, -1 for one that leaves, else 0.
c     change  in/out  The churn of each pair, s.s/D + y.Dy over those rows, which bounds what
c                     they add to its row and column of R; then R's triangle, by columns.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 first, rows, iv(n_ints)
      double precision turn(rows), scale(rows), s(*), y(*), change(*)

      integer*8 chunk
      parameter (chunk = 128)
      integer*8 row, kept, done, i, j, at, c, start, ring
      double precision si(chunk), yj, dk, inverse

      kept = iv(i_kept)
      ring = iv(i_m)*iv(i_stride)
      do row = 1, rows
         if (abs(turn(row)) .gt. 0d0) then
            dk = abs(scale(row))
            inverse = 1d0/dk
c           A chunk of R's rows at a time, so that its s lie side by side.
            do done = 0, kept - 1, chunk
               start = COLUMN(OLDEST + done) + row
               do j = 1, kept - done
                  c = start + (j - 1)*iv(i_stride)
                  if (c .gt. ring) c = c - ring
                  if (j .le. chunk) then
                     si(j) = s(c)
                     change(done+j) = change(done+j) + ((s(c)*inverse)*s(c) + (y(c)*dk)*y(c))
                  end if
                  yj = turn(row)*y(c)
                  at = kept + (done + j)*(done + j - 1)/2 + done
                  do i = 1, min(j, chunk)
                     change(at+i) = change(at+i) + si(i)*yj
                  end do
               end do
            end do
         end if
      end do
      end
