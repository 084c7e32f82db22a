      subroutine pyqn_slmqni_open(iv, rv, t)
c     Begin a search, with the step t.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), t

      iv(i_trials) = 0
      iv(i_skips) = 0
      iv(i_cut) = 0
      rv(r_good_t) = 0d0
      rv(r_t) = t
      end
