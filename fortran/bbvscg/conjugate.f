      logical function pyqn_bbvscg_conjugate(iv)
c     Whether this is a conjugate-gradient step: the store of updates is
c     full, and serves as a fixed preconditioner.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 iv(n_ints)

      pyqn_bbvscg_conjugate =
     &   iv(i_full) .eq. 0 .and. iv(i_cycle_step) .gt. iv(i_m)
      end
