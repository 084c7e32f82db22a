      subroutine pyqn_slmqni_survey(n, x, g, iv, rv, w)
c     Forget the pairs, and take the norms that scale a step along the
c     gradient.  Arguments as in pyqn_slmqni_tell.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*)

      external pyqn_slmqni_survey_pass

      iv(i_pairs) = 0
      iv(i_newest) = 0
      iv(i_sums) = 2
      iv(i_maxima) = 3
      call pyqn_slmqni_pass(pyqn_slmqni_survey_pass, phase_surveyed,
     &   n, x, g, iv, rv, w)
      end
