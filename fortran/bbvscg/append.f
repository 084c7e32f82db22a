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
