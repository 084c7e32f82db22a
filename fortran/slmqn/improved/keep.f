      subroutine pyqn_slmqni_keep(n, f, g, iv, rv, w)
c     Keep the trial, whose values are f and g, as the good one in hand.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 n, iv(n_ints)
      double precision f, g(n), rv(n_reals), w(*)

      rv(r_good_t) = rv(r_t)
      rv(r_good_f) = f
      call pyqn_copy(n, g, w(iv(i_at_good_g)))
      end
