      subroutine pyqn_m1qn3_log_trial(iv, rv, line)
c     The line for a trial that has been judged.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)
      character*(*) line

      character*18 verdict

      if (iv(i_verdict) .eq. verdict_failed) then
         write (line, 10) rv(r_trial_t), iv(i_right_indic)
         return
      end if
      verdict = 'accepted'
      if (iv(i_verdict) .eq. verdict_short) verdict = 'too short'
      if (iv(i_verdict) .eq. verdict_long) verdict = 'too long'
      if (iv(i_verdict) .eq. verdict_blocked) verdict = 'blocked'
      write (line, 20) rv(r_trial_t), rv(r_trial_f) - rv(r_f),
     &   rv(r_trial_slope), verdict
   10 format ('mlis3: step ', 1p, d10.3, ': failed, indic ', i20)
   20 format ('mlis3: step ', 1p, d10.3, ', change ', d10.3, ', slope ',
     &        d10.3, ': ', a)
      end
