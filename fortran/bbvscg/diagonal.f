      subroutine pyqn_bbvscg_diagonal(n, updates, h, w)
c     The diagonal of the inverse Hessian in sum form.
c
c     updates, h  in   The updates, as pyqn_bbvscg_append stores them.
c     w           out  The diagonal.
      implicit none
      integer*8 n, updates
      double precision h(2*n + 2, *), w(n)

      integer*8 i, k
      double precision mu, sigma

      do i = 1, n
         w(i) = 1d0
         if (updates .gt. 0) w(i) = h(2*n + 2, 1)/h(2*n + 1, 1)
         do k = 1, updates
            call pyqn_bbvscg_weights(k, h(2*n + 1, k), h(2*n + 2, k),
     &                               h(n + i, k), h(i, k), mu, sigma)
            w(i) = (w(i) + mu*h(i, k)) + sigma*h(n + i, k)
         end do
      end do
      end
