      subroutine pyqn_mlis3_judge(iv, rv)
c     Judge the trial at r_t by Wolfe's conditions, from i_indic,
c     r_trial_f and r_trial_slope.  Set i_verdict, move an end of the
c     bracket, and choose the next r_t if the search goes on.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'precision.inc'
      include 'common/protocol.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision t, f, p, h
      logical after_failure, lower, flat

      t = rv(r_t)
      f = rv(r_trial_f)
      p = rv(r_trial_slope)
      h = rv(r_slope)
      after_failure = iv(i_verdict) .eq. verdict_failed
      iv(i_trials) = iv(i_trials) + 1
      rv(r_trial_t) = t
      rv(r_predicted) = t*h

      if (iv(i_indic) .lt. 0 .or.
     &    .not. (abs(f) .le. largest .and. abs(p) .le. largest)) then
         iv(i_verdict) = verdict_failed
         iv(i_right_indic) = min(iv(i_indic), -1)
         iv(i_cuts) = iv(i_cuts) + 1
         rv(r_right_t) = t
         rv(r_t) = rv(r_left_t) + 0.1d0*(t - rv(r_left_t))
         return
      end if

      lower = .not. (f - rv(r_f) .gt. t*(rv(r_omega1)*h))
      flat = p .gt. rv(r_omega2)*h
c     Short of a failed trial, asking for more would mean a slow creep.
      if (iv(i_mode) .eq. mode_modern .and. iv(i_right_indic) .lt. 0)
     &   flat = flat .or. p .gt. 0.99d0*h
c     Rounding in f can hide a decrease that slopes show.  The modern
c     mode believes them.
      if (iv(i_mode) .eq. mode_modern .and. .not. lower) then
         lower = f - rv(r_f) .le. noise*abs(rv(r_f)) .and.
     &           p .le. -0.9d0*h .and.
     &           (flat .or. -t*h .le. 8d0*roundoff*abs(f))
      end if

      if (.not. lower) then
         iv(i_verdict) = verdict_long
         iv(i_right_indic) = 0
         rv(r_right_t) = t
      else if (flat) then
         iv(i_verdict) = verdict_accept
         return
      else
         iv(i_verdict) = verdict_short
         rv(r_left_t) = t
         rv(r_left_f) = f
         rv(r_left_slope) = p
         if (t .ge. rv(r_max_step)) then
            iv(i_verdict) = verdict_blocked
            return
         end if
      end if
      if (rv(r_right_t) .gt. 0d0) iv(i_cuts) = iv(i_cuts) + 1

c     A run that starts from df1 keeps to the published steps.  A rise
c     that may be mere rounding is no reason for a deep cut.
      if (iv(i_mode) .eq. mode_modern .and. .not. lower .and.
     &    .not. (rv(r_df1) .gt. 0d0) .and.
     &    f - rv(r_left_f) .gt. 1d3*roundoff*abs(rv(r_f))) then
         call pyqn_mlis3_retreat(iv, rv)
      else
         call pyqn_mlis3_next(rv, after_failure)
      end if
c     Where the cubic is of no use, the published steps grow by just 1%.
      if (iv(i_mode) .eq. mode_modern .and. rv(r_t) .lt. 2d0*t .and.
     &    .not. (rv(r_right_t) .gt. 0d0) .and.
     &    (iv(i_trials) .gt. 10 .or. .not. (rv(r_df1) .gt. 0d0)))
     &   rv(r_t) = min(10d0*t, rv(r_max_step))
      rv(r_previous_t) = t
      rv(r_previous_f) = f
      rv(r_previous_slope) = p
      end
