      subroutine pyqn_slmqni_close(n, x, g, iv, rv, w)
c     End a search whose last trial will not do: take the good trial in
c     hand, or else try the gradient, or else give up.  Arguments as in
c     pyqn_slmqni_tell.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      include 'common/protocol.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*)

      if (rv(r_good_t) .gt. 0d0) then
         iv(i_recalled) = 1
         rv(r_t) = rv(r_good_t)
         call pyqn_slmqni_measure(n, x, w(iv(i_at_good_g)), iv, rv, w)
      else if (iv(i_pairs) .gt. 0) then
         call pyqn_slmqni_open(iv, rv, 1d0)
         call pyqn_slmqni_survey(n, x, g, iv, rv, w)
      else
         call pyqn_slmqni_stop(iv, halt_search)
      end if
      end
