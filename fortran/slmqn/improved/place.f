      subroutine pyqn_slmqni_place(kernel, n, x, g, iv, rv, w)
c     Write the trial at r_t to x, for pyqn_slmqni_offer to look at.
c
c     kernel  in  The place pass, or one that makes d and ends with it.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      external kernel
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*)

      iv(i_sums) = 2
      iv(i_maxima) = 1
      call pyqn_slmqni_pass(kernel, phase_placed, n, x, g, iv, rv, w)
      end
