      subroutine pyqn_slmqni_advance(n, x, f, g, iv, rv, w)
c     Use the totals of one sweep, and start the next.  Arguments as in
c     pyqn_slmqni_tell.  An iteration makes four sweeps:
c
c        measure  the trial's slopes, and the sums for the new pair
c        move     x, g, D, the pair, the free set, S'g and R
c        scale    q = D(g - Ya) and Y'q
c        direct   d = -(gamma q + Sb), and the first trial
c
c     With R the upper triangle of S'Y and E its diagonal, all on the
c     free set, Ra = S'g and R'b = Ea - gamma Y'q give the two loops' d.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      include 'common/protocol.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*)

      integer*8 phase, totals
      external pyqn_slmqni_scale_pass, pyqn_slmqni_direct_pass

      phase = iv(i_phase)
      totals = iv(i_at_totals)
      if (phase .eq. phase_start) then
         rv(r_f) = f
         call pyqn_copy(n, g, w(iv(i_at_g)))
         call pyqn_slmqni_survey(n, x, g, iv, rv, w)

      else if (phase .eq. phase_surveyed) then
         call pyqn_slmqni_steepest(n, x, g, iv, rv, w, w(totals))

      else if (phase .eq. phase_placed) then
         call pyqn_slmqni_offer(n, x, g, iv, rv, w, w(totals))

      else if (phase .eq. phase_trial) then
         iv(i_trials) = iv(i_trials) + 1
         call pyqn_slmqni_measure(n, x, g, iv, rv, w)

      else if (phase .eq. phase_measured) then
         call pyqn_slmqni_judge(n, x, f, g, iv, rv, w, w(totals))

      else if (phase .eq. phase_moved .and. iv(i_pairs) .eq. 0) then
         call pyqn_slmqni_survey(n, x, g, iv, rv, w)

      else if (phase .eq. phase_moved) then
         call pyqn_slmqni_gram(iv(i_m), iv(i_pairs), iv(i_kept),
     &      w(totals), w(iv(i_at_gram)), w(iv(i_at_churn)))
         call pyqn_slmqni_first_loop(iv, iv(i_m), w(iv(i_at_gram)),
     &      w(iv(i_at_churn)), w(totals), w(iv(i_at_alpha)))
         iv(i_sums) = iv(i_pairs) + 1
         iv(i_maxima) = 0
         call pyqn_slmqni_pass(pyqn_slmqni_scale_pass, phase_scaled,
     &      n, x, g, iv, rv, w)

      else if (phase .eq. phase_scaled) then
         call pyqn_slmqni_second_loop(iv(i_m), iv(i_pairs),
     &      w(iv(i_at_gram)), w(iv(i_at_churn)), w(totals),
     &      w(iv(i_at_alpha)), rv(r_gamma))
         call pyqn_slmqni_place(pyqn_slmqni_direct_pass,
     &      n, x, g, iv, rv, w)

      else
         call pyqn_slmqni_stop(iv, max(iv(i_halt), halt_search))
      end if
      end
