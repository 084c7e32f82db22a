      subroutine pyqn_bbvscg_full_product(n, h, v, w)
c     Multiply a vector by the full matrix.  Each entry of the product
c     is summed from 1 to n, though h is read only once.
c
c     h  in   The upper triangle, row after row.
c     v  in   The vector.
c     w  out  H*v.
      implicit none
      integer*8 n
      double precision h(*), v(n), w(n)

      integer*8 i, j, row
      double precision total

      do i = 1, n
         w(i) = 0d0
      end do
      row = 0
      do i = 1, n
         total = w(i) + h(row + i)*v(i)
         do j = i + 1, n
            total = total + h(row + j)*v(j)
            w(j) = w(j) + h(row + j)*v(i)
         end do
         w(i) = total
         row = row + n - i
      end do
      end
