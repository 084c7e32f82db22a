      subroutine pyqn_slmqni_measure(n, x, g, iv, rv, w)
c     Take the totals of_* at the trial, whose gradient is g.
c     Arguments as in pyqn_slmqni_tell.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*)

      external pyqn_slmqni_measure_pass

      iv(i_sums) = of_gnorm - 1
      iv(i_maxima) = of_far - iv(i_sums)
      call pyqn_slmqni_pass(pyqn_slmqni_measure_pass, phase_measured,
     &   n, x, g, iv, rv, w)
      end
