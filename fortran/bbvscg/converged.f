      logical function pyqn_bbvscg_converged(n, x, g, xx, iv, rv)
c     The termination test that TYPE and NORM name.  A zero gradient
c     passes them all.  The modern interface makes its own tests.
c
c     x, g  in  The new iterate and its gradient.
c     xx    in  The iterate before it, if the run has started.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n
      double precision x(n), g(n), xx(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      logical passed, settled
      double precision acc, g_norm, size
      logical pyqn_finite
      double precision pyqn_bbvscg_norm, pyqn_sup_norm
      external pyqn_finite, pyqn_bbvscg_norm, pyqn_sup_norm

      pyqn_bbvscg_converged = .false.
      if (iv(i_modern) .eq. 1) return

      acc = rv(r_acc)
      g_norm = pyqn_bbvscg_norm(iv(i_norm), n, g, 0d0, g)
      size = max(1d0, pyqn_bbvscg_norm(iv(i_norm), n, x, 0d0, x))
c     A norm that has overflowed must not excuse everything.
      if (.not. pyqn_finite(size)) size = pyqn_sup_norm(n, x)
      settled = pyqn_bbvscg_norm(iv(i_norm), n, x, 1d0, xx)
     &          .le. acc*size
      settled = settled .and. iv(i_phase) .eq. phase_search

      if (iv(i_type) .eq. 1) then
         passed = g_norm .le. acc
      else if (iv(i_type) .eq. 2) then
         passed = settled
      else if (iv(i_type) .eq. 3) then
         passed = g_norm .le. acc*size
      else if (iv(i_type) .eq. 4) then
         passed = settled .and. g_norm .le. acc
      else
         passed = settled .and. g_norm .le. acc*rv(r_first_g_norm)*size
      end if
      if (g_norm .le. 0d0 .and. .not. passed) then
         passed = pyqn_sup_norm(n, g) .le. 0d0
      end if
      pyqn_bbvscg_converged = passed
      end
