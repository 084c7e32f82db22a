      subroutine pyqn_bbvscg_sum_update(n, g, d, y, u, h, iv)
c     Find the direction after one more BFGS update of the sum form.
c     The update is stored if there is room, and else forgotten.
c
c     g  in      The new gradient.
c     d  in/out  The step s; then the direction.
c     y  in/out  The change in the gradient; destroyed.
c     u  out     Scratch.
c     h  in/out  The updates.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), d(n), y(n), u(n), h(*)

      integer*8 i
      double precision eta, nu, a, b, mu, sigma

      call pyqn_bbvscg_product(n, iv(i_updates), h, y, u)
      call pyqn_bbvscg_two_dots(n, y, d, u, eta, nu)
      call pyqn_bbvscg_two_dots(n, g, d, u, a, b)
      sigma = ((1d0 + nu/eta)*a - b)/eta
      mu = -a/eta

      call pyqn_bbvscg_product(n, iv(i_updates), h, g, y)
      if (iv(i_updates) .lt. iv(i_m)) then
         call pyqn_bbvscg_append(n, u, d, nu, eta, h, iv(i_updates))
      end if
      do i = 1, n
         d(i) = -((y(i) + sigma*d(i)) + mu*u(i))
      end do
      end
