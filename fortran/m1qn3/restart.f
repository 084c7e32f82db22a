      subroutine pyqn_m1qn3_restart(iv, rv, omode)
c     The direction has led nowhere.  The modern mode forgets its pairs
c     and tries the gradient, unless it has just done so from this
c     iterate.  Otherwise the run ends with omode.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)
      integer omode

      if (iv(i_mode) .eq. mode_modern .and. (iv(i_pairs) .gt. 0 .or.
     &    iv(i_verdict) .eq. verdict_accept)) then
         iv(i_verdict) = verdict_none
c        df1 spoke of the starting point only.
         rv(r_df1) = 0d0
         call pyqn_m1qn3_order(iv, job_survey, phase_cold)
      else
         call pyqn_m1qn3_stop(iv, omode)
      end if
      end
