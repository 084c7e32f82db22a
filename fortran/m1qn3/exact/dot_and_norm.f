      subroutine pyqn_m1qn3_dot_and_norm(n, d, g, product, norm)
c     The Euclidean <d,g> and the largest |g(i)|, in the one loop that
c     the sum takes anyway.  The norm is sound if the product is finite.
      implicit none
      integer*8 n
      double precision d(n), g(n), product, norm

      integer*8 i

      product = 0d0
      norm = 0d0
      do i = 1, n
         product = product + d(i)*g(i)
         norm = max(norm, abs(g(i)))
      end do
      end
