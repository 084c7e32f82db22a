c     The steps of M1QN3's line search: the first, the verdict on each
c     trial, and the next.  It starts with value f and slope h, and has
c     a left end that is too short and, in time, a right end.

      logical function pyqn_mlis3_downhill(h)
c     Whether a search can begin with the slope h.
      implicit none
      double precision h

      logical pyqn_finite
      external pyqn_finite

      pyqn_mlis3_downhill = pyqn_finite(h)
      if (pyqn_mlis3_downhill) pyqn_mlis3_downhill = h .lt. 0d0
      end

      double precision function pyqn_mlis3_first(f, h, guess, tmax)
c     The first step: guess, doubled until f could show a tenth of its
c     effect, and at most tmax.
      implicit none
      double precision f, h, guess, tmax

      double precision t

      t = guess
      do while (f + t*h .ge. f + (0.9d0*t)*h .and.
     &          t .gt. 0d0 .and. t .lt. tmax)
         t = 2d0*t
      end do
      pyqn_mlis3_first = min(t, tmax)
      end

      subroutine pyqn_mlis3_begin(t, iv, rv)
c     Start a search from r_f and r_slope, with the step t.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      double precision t, rv(n_reals)

      iv(i_trials) = 0
      iv(i_cuts) = 0
      iv(i_verdict) = verdict_none
      iv(i_right_indic) = 0
      rv(r_t) = t
      rv(r_left_t) = 0d0
      rv(r_left_f) = rv(r_f)
      rv(r_left_slope) = rv(r_slope)
      rv(r_right_t) = 0d0
      rv(r_margin) = least_margin
      rv(r_previous_t) = 0d0
      rv(r_previous_f) = rv(r_f)
      rv(r_previous_slope) = rv(r_slope)
      end

      subroutine pyqn_mlis3_judge(iv, rv)
c     Judge the trial at r_t, from i_indic, r_trial_f and r_trial_slope.
c     Set i_verdict, and choose the next r_t if the search goes on.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      logical after_failure, lower, flat, goes_on

      after_failure = iv(i_verdict) .eq. verdict_failed
      call pyqn_mlis3_test(iv, rv, lower, flat)
      if (iv(i_verdict) .eq. verdict_failed) return
      call pyqn_mlis3_bracket(lower, flat, iv, rv, goes_on)
      if (.not. goes_on) return
      call pyqn_mlis3_next(after_failure, iv(i_early_margin) .ne. 0, rv)
      call pyqn_mlis3_remember(rv)
      end

      subroutine pyqn_mlis3_test(iv, rv, lower, flat)
c     Count the trial.  If it has failed, that is the verdict, and the
c     search backs off; otherwise test Wolfe's conditions.
c
c     lower, flat  out  Whether those on f and on the slope hold.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)
      logical lower, flat

      double precision t, h
      logical pyqn_both_finite
      external pyqn_both_finite

      t = rv(r_t)
      h = rv(r_slope)
      iv(i_trials) = iv(i_trials) + 1
      rv(r_trial_t) = t
      lower = .false.
      flat = .false.
      iv(i_verdict) = verdict_none
      if (.not. pyqn_both_finite(rv(r_trial_f), rv(r_trial_slope))
     &    .or. iv(i_indic) .lt. 0) then
         iv(i_verdict) = verdict_failed
         iv(i_right_indic) = min(iv(i_indic), -1)
         iv(i_cuts) = iv(i_cuts) + 1
         rv(r_right_t) = t
         rv(r_t) = rv(r_left_t) + backing*(t - rv(r_left_t))
      else
         lower = .not. (rv(r_trial_f) - rv(r_f) .gt. t*(rv(r_omega1)*h))
         flat = rv(r_trial_slope) .gt. rv(r_omega2)*h
      end if
      end

      subroutine pyqn_mlis3_bracket(lower, flat, iv, rv, goes_on)
c     Give the verdict, and make a refused trial an end of the bracket.
c
c     goes_on  out  False if the trial is accepted, or blocked on tmax.
      implicit none
      include 'm1qn3.inc'
      logical lower, flat, goes_on
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      if (.not. lower) then
         iv(i_verdict) = verdict_long
         iv(i_right_indic) = 0
         rv(r_right_t) = rv(r_t)
      else if (flat) then
         iv(i_verdict) = verdict_accept
      else
         iv(i_verdict) = verdict_short
         if (rv(r_t) .ge. rv(r_max_step))
     &      iv(i_verdict) = verdict_blocked
         rv(r_left_t) = rv(r_t)
         rv(r_left_f) = rv(r_trial_f)
         rv(r_left_slope) = rv(r_trial_slope)
      end if
      goes_on = iv(i_verdict) .eq. verdict_long .or.
     &          iv(i_verdict) .eq. verdict_short
      if (goes_on .and. rv(r_right_t) .gt. 0d0)
     &   iv(i_cuts) = iv(i_cuts) + 1
      end

      subroutine pyqn_mlis3_next(after_failure, early, rv)
c     Choose r_t after a trial that was too long or too short: by the
c     cubic through it and the one before, kept clear of the ends.
c
c     after_failure  in  The trial before that one failed.
c     early          in  Keep the margin as version 2.0 did.
      implicit none
      include 'm1qn3.inc'
      logical after_failure, early
      double precision rv(n_reals)

      double precision t, left, right, lo, hi

      t = rv(r_trial_t)
      left = rv(r_left_t)
      right = rv(r_right_t)
      if (right .gt. 0d0 .and. after_failure) then
         rv(r_t) = 0.9d0*left + backing*right
         return
      end if

      if (right .gt. 0d0) then
         lo = left + rv(r_margin)*(right - left)
         hi = right - rv(r_margin)*(right - left)
      else
         lo = (1d0 + least_margin)*t
         hi = longest_stride*t
      end if
      call pyqn_ecube(t, rv(r_trial_f), rv(r_trial_slope),
     &   rv(r_previous_t), rv(r_previous_f), rv(r_previous_slope),
     &   lo, hi)
      if (right .gt. 0d0) then
         call pyqn_mlis3_margin(t .gt. lo .and. t .lt. hi, early,
     &      rv(r_margin))
      else
         t = min(t, rv(r_max_step))
      end if
      rv(r_t) = t
      end

      subroutine pyqn_mlis3_margin(inside, early, margin)
c     A cubic whose minimum lies at an end is not to be trusted: keep
c     further from the ends until one lies inside.
      implicit none
      include 'm1qn3.inc'
      logical inside, early
      double precision margin

      double precision widest, growth, early_growth
      parameter (widest = 0.3d0, growth = 5d0, early_growth = 3d0)

      if (inside .and. early) then
         margin = least_margin
      else if (inside) then
         margin = max(least_margin, margin/growth)
      else if (early) then
         margin = min(early_growth*margin, widest)
      else
         margin = min(growth*margin, widest)
      end if
      end

      subroutine pyqn_mlis3_remember(rv)
c     Keep the trial for the next cubic.
      implicit none
      include 'm1qn3.inc'
      double precision rv(n_reals)

      rv(r_previous_t) = rv(r_trial_t)
      rv(r_previous_f) = rv(r_trial_f)
      rv(r_previous_slope) = rv(r_trial_slope)
      end

      integer function pyqn_mlis3_omode(right_indic)
c     Why a search ends whose bracket has closed: on dxmin, or against
c     a point that failed with right_indic.
      implicit none
      include 'm1qn3.inc'
      integer*8 right_indic

      pyqn_mlis3_omode = omode_dxmin
      if (right_indic .lt. 0) pyqn_mlis3_omode = int(right_indic)
      end
