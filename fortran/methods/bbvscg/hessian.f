c     BBVSCG's inverse Hessian: a sum of updates or, if there is room, a
c     full matrix.  Where a divisor has vanished there is no update, and
c     the direction is zero.

      subroutine pyqn_bbvscg_restart(n, m, g, d, y, h, updates)
c     Replace all updates by that of the last step, if there is room for
c     one, and find the next direction.
c
c     m           in      The room for updates.
c     g           in      The new gradient.
c     d           in/out  The step s; then the direction.
c     y           in      The change in the gradient.
c     h, updates  out     The updates, and their number.
      implicit none
      integer*8 n, m, updates
      double precision g(n), d(n), y(n), h(*)

      integer*8 i
      double precision nu, eta

      updates = 0
      if (m .gt. 0) then
         call pyqn_bbvscg_two_dots(n, y, y, d, nu, eta)
         if (min(nu, abs(eta)) .le. 0d0) then
            call pyqn_multiple(n, 0d0, g, d)
            return
         end if
         call pyqn_bbvscg_append(n, y, d, nu, eta, h, updates)
      end if
      call pyqn_bbvscg_product(n, updates, h, g, d)
      do i = 1, n
         d(i) = -d(i)
      end do
      end

      subroutine pyqn_bbvscg_sum_update(n, m, g, d, y, u, h, updates)
c     Find the direction after one more BFGS update of the sum form.
c     The update is stored if there is room, and else forgotten.
c
c     y  in/out  The change in the gradient; destroyed.
c     u  out     Scratch.
c     The other arguments are those of pyqn_bbvscg_restart.
      implicit none
      integer*8 n, m, updates
      double precision g(n), d(n), y(n), u(n), h(*)

      integer*8 i
      double precision eta, nu, a, b, mu, sigma

      call pyqn_bbvscg_product(n, updates, h, y, u)
      call pyqn_bbvscg_two_dots(n, y, d, u, eta, nu)
      if (abs(eta) .le. 0d0) then
         call pyqn_multiple(n, 0d0, g, d)
         return
      end if
      call pyqn_bbvscg_two_dots(n, g, d, u, a, b)
      sigma = ((1d0 + nu/eta)*a - b)/eta
      mu = -a/eta

      call pyqn_bbvscg_product(n, updates, h, g, y)
      if (updates .lt. m) then
         call pyqn_bbvscg_append(n, u, d, nu, eta, h, updates)
      end if
      do i = 1, n
         d(i) = -((y(i) + sigma*d(i)) + mu*u(i))
      end do
      end

      subroutine pyqn_bbvscg_append(n, u, s, nu, eta, h, updates)
c     Store one more update.
c
c     u, s     in      H*y, for the H before the update, and the step.
c     nu, eta  in      y.u and y.s.
c     h        in/out  A column (u, s, nu, eta) for each update.
c     updates  in/out  Their number.
      implicit none
      integer*8 n, updates
      double precision u(n), s(n), nu, eta, h(2*n + 2, *)

      updates = updates + 1
      call pyqn_copy(n, u, h(1, updates))
      call pyqn_copy(n, s, h(n + 1, updates))
      h(2*n + 1, updates) = nu
      h(2*n + 2, updates) = eta
      end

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

      subroutine pyqn_bbvscg_weights(k, nu, eta, a, b, mu, sigma)
c     An update (u, s, nu, eta) adds mu*u + sigma*s to the product H*v.
c
c     k          in   Its place.  The first also scales the identity.
c     a, b       in   v.s and v.u.
c     mu, sigma  out  The weights.
      implicit none
      integer*8 k
      double precision nu, eta, a, b, mu, sigma

      if (k .eq. 1) then
         mu = -a/nu
         sigma = (2d0*a)/eta - b/nu
      else
         mu = -a/eta
         sigma = -((1d0 + nu/eta)*mu) - b/eta
      end if
      end

      subroutine pyqn_bbvscg_two_dots(n, v, s, u, a, b)
c     Two products in the time of one, each summed from 1 to n.
c
c     v, s, u  in   Vectors.
c     a, b     out  v.s and v.u.
      implicit none
      integer*8 n
      double precision v(n), s(n), u(n), a, b

      integer*8 i

      a = 0d0
      b = 0d0
      do i = 1, n
         a = a + v(i)*s(i)
         b = b + v(i)*u(i)
      end do
      end

      subroutine pyqn_bbvscg_full_update(n, restart, g, d, y, u, h)
c     Apply a BFGS update to the full matrix, and find the direction.
c
c     restart  in      Whether to start from a multiple of the identity.
c     g        in      The new gradient.
c     d        in/out  The step s; then the direction.
c     y        in      The change in the gradient.
c     u        out     Scratch.
c     h        in/out  The upper triangle, row after row.
      implicit none
      integer*8 n
      logical restart
      double precision g(n), d(n), y(n), u(n), h(*)

      integer*8 i, j, row
      double precision yy, eta, nu, gamma, c, si, ui
      double precision pyqn_dot
      external pyqn_dot

      call pyqn_bbvscg_two_dots(n, y, y, d, yy, eta)
      if (abs(eta) .le. 0d0 .or. (restart .and. yy .le. 0d0)) then
         call pyqn_multiple(n, 0d0, g, d)
         return
      end if
      if (restart) then
         gamma = eta/yy
         row = 0
         do i = 1, n
            u(i) = gamma*y(i)
            h(row + i) = gamma
            do j = i + 1, n
               h(row + j) = 0d0
            end do
            row = row + n - i
         end do
         nu = eta
      else
         call pyqn_bbvscg_full_product(n, h, y, u)
         nu = pyqn_dot(n, u, y)
      end if

      c = 1d0 + nu/eta
      row = 0
      do i = 1, n
         si = d(i)/eta
         ui = u(i)/eta
         do j = i, n
            h(row + j) = (h(row + j) + si*(c*d(j) - u(j))) - ui*d(j)
         end do
         row = row + n - i
      end do

      call pyqn_bbvscg_full_product(n, h, g, d)
      do i = 1, n
         d(i) = -d(i)
      end do
      end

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
