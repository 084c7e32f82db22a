#include "box.h"
      subroutine BUILD(slmqni_combine)(first, rows, iv, columns, a, factor, d)
c     d = factor*d - columns*a on one block, where columns is S or Y, oldest pair first.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 first, rows, iv(n_ints)
      double precision columns(*), a(*), factor, d(*)

      integer*8 done, count, at(group), i, j, k, c
      double precision u(strip), times

      done = 0
      times = factor
      do while (done .lt. iv(i_pairs))
         call pyqn_columns(group, iv(i_pairs), done, OLDEST, iv(i_m), iv(i_stride), first, count, at)
         do i = 0, rows - 1, strip
            do k = 1, strip
               u(k) = times*d(i+k)
            end do
            do j = 1, count
               c = at(j) + i
               do k = 1, strip
                  u(k) = u(k) - a(done+j)*columns(c+k)
               end do
            end do
            do k = 1, strip
               d(i+k) = u(k)
            end do
         end do
         times = 1d0
         done = done + count
      end do
      end
