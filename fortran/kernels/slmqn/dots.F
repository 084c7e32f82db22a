#include "box.h"
      subroutine BUILD(slmqni_dots)(first, rows, iv, columns, vectors, u, part)
c     Add the block's share of columns'u to part(lanes, pairs, vectors), oldest pair first.
c
c     columns  in  S or Y.
c     u        in  The block of each vector, filled up to a whole strip.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 first, rows, iv(n_ints), vectors
      double precision columns(*), u(*), part(lanes,*)

      integer*8 done, count, at(group), i, j, k, v, c, e, p

      done = 0
      do while (done .lt. iv(i_pairs))
         call pyqn_columns(group, iv(i_pairs), done, OLDEST, iv(i_m), iv(i_stride), first, count, at)
         do i = 0, rows - 1, strip
            do v = 0, vectors - 1
               e = v*block + i
               p = v*iv(i_pairs) + done
               do j = 1, count
                  c = at(j) + i
c$omp             simd
                  do k = 1, lanes
                     part(k,p+j) = part(k,p+j) + LANE(columns,c,u,e)
                  end do
               end do
            end do
         end do
         done = done + count
      end do
      end
