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
      double precision eta, nu, gamma, c, si, ui
      double precision pyqn_dot
      external pyqn_dot

      eta = pyqn_dot(n, d, y)
      if (restart) then
         gamma = eta/pyqn_dot(n, y, y)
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
