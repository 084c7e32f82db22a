      subroutine pyqn_bbvscg_product(n, updates, h, v, w)
c     Multiply a vector by the inverse Hessian in sum form.
c
c     updates, h  in   The updates, as pyqn_bbvscg_append stores them.
c     v           in   The vector.
c     w           out  H*v.
      implicit none
      integer*8 n, updates
      double precision h(2*n + 2, *), v(n), w(n)

      integer*8 i, k
      double precision scale, a, b, mu, sigma

      scale = 1d0
      if (updates .gt. 0) scale = h(2*n + 2, 1)/h(2*n + 1, 1)
      do i = 1, n
         w(i) = scale*v(i)
      end do
      do k = 1, updates
         call pyqn_bbvscg_two_dots(n, v, h(n + 1, k), h(1, k), a, b)
         call pyqn_bbvscg_weights(k, h(2*n + 1, k), h(2*n + 2, k), a, b,
     &                            mu, sigma)
         do i = 1, n
            w(i) = (w(i) + mu*h(i, k)) + sigma*h(n + i, k)
         end do
      end do
      end
