c     The steps of M1QN3's line search: the first, the verdict on each
c     trial, and the next.  Scalars only.

      subroutine pyqn_mlis3_begin(iv, rv)
c     Start a line search from r_f, r_slope and r_dmax; choose r_t.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision f, h, t

      f = rv(r_f)
      h = rv(r_slope)
      iv(i_trials) = 0
      iv(i_cuts) = 0
      iv(i_verdict) = verdict_none
      iv(i_right_indic) = 0
      rv(r_left_t) = 0d0
      rv(r_left_f) = f
      rv(r_left_slope) = h
      rv(r_right_t) = 0d0
      rv(r_margin) = 0.01d0
      rv(r_previous_t) = 0d0
      rv(r_previous_f) = f
      rv(r_previous_slope) = h

c     The modern mode trusts the unit step even where f cannot show the
c     decrease: the slopes still can.
      rv(r_t) = 1d0
      rv(r_min_step) = 0d0
      if (iv(i_mode) .eq. mode_modern) return

      rv(r_min_step) = rv(r_dxmin)/rv(r_dmax)
      t = max(rv(r_first_step), rv(r_min_step))
      do while (f + t*h .ge. f + (0.9d0*t)*h .and.
     &          t .gt. 0d0 .and. t .lt. rv(r_max_step))
         t = 2d0*t
      end do
      rv(r_t) = min(t, rv(r_max_step))
      end

      subroutine pyqn_mlis3_judge(iv, rv)
c     Judge the trial at r_t by Wolfe's conditions, from i_indic,
c     r_trial_f and r_trial_slope.  Set i_verdict, move an end of the
c     bracket, and choose the next r_t if the search goes on.
      implicit none
      include 'm1qn3.inc'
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
         call pyqn_mlis3_next(rv, after_failure,
     &      iv(i_early_margin) .ne. 0)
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

      subroutine pyqn_mlis3_next(rv, after_failure, early)
c     Choose r_t after a trial that was too long or too short.
c
c     after_failure  in  The trial before that one failed.
c     early          in  Keep the margin as version 2.0 did.
      implicit none
      include 'm1qn3.inc'
      double precision rv(n_reals)
      logical after_failure, early

      double precision t, left, right, lo, hi, growth

      growth = 5d0
      if (early) growth = 3d0
      t = rv(r_trial_t)
      left = rv(r_left_t)
      right = rv(r_right_t)

      if (right .gt. 0d0 .and. after_failure) then
         t = 0.9d0*left + 0.1d0*right
      else
         if (right .gt. 0d0) then
            lo = left + rv(r_margin)*(right - left)
            hi = right - rv(r_margin)*(right - left)
         else
            lo = (1d0 + 0.01d0)*t
            hi = 10d0*t
         end if
         call pyqn_ecube(t, rv(r_trial_f), rv(r_trial_slope),
     &      rv(r_previous_t), rv(r_previous_f), rv(r_previous_slope),
     &      lo, hi)
         if (.not. (right .gt. 0d0)) then
            t = min(t, rv(r_max_step))
         else if (t .gt. lo .and. t .lt. hi) then
            rv(r_margin) = max(0.01d0, rv(r_margin)/5d0)
            if (early) rv(r_margin) = 0.01d0
         else
c           The cubic is not to be trusted: keep further from the ends.
            rv(r_margin) = min(growth*rv(r_margin), 0.3d0)
         end if
      end if

      rv(r_t) = t
      end

      subroutine pyqn_mlis3_retreat(iv, rv)
c     Choose r_t in the modern mode without df1, after a trial whose f
c     lies above that of the left end.
c
c     The published rule interpolates the last two trials.  If both are
c     far too long it soon cuts the step by just 30% a trial.  This one
c     always interpolates from the left end.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision width, h, p, rise, power, part, most
      double precision pyqn_mlis3_root
      external pyqn_mlis3_root

c     The bracket is scaled to [0, 1], with slopes h and p at its ends.
      width = rv(r_trial_t) - rv(r_left_t)
      h = width*rv(r_left_slope)
      p = width*rv(r_trial_slope)
      rise = rv(r_trial_f) - rv(r_left_f)

c     Fit h*t + c*t**power.  A cubic cannot follow a power above 3, and
c     would stay too far out; at 3 the two models are the same.
      power = (p - h)/(rise - h)
      if (power .gt. 3d0) then
         part = pyqn_mlis3_root(h/(h - p), power - 1d0)
      else
         part = 1d0
         call pyqn_ecube(part, rise, p, 0d0, 0d0, h, 0d0, 1d0)
      end if

c     On a plateau neither model holds, so later cuts must be deep.
      most = 0.5d0
      if (iv(i_cuts) .gt. 1) most = 0.25d0
      if (.not. (part .gt. 1d-3)) part = 1d-3
      rv(r_t) = rv(r_left_t) + min(part, most)*width
      end

      double precision function pyqn_mlis3_root(base, order)
c     base**(1/order), for order > 1, one binary digit of the exponent
c     at a time.  Square roots have the same bits on every processor;
c     the library's power need not, and ranks must agree on the step.
      implicit none
      double precision base, order

      integer digit
      double precision root, rest

      pyqn_mlis3_root = 1d0
      root = base
      rest = 1d0/order
      do digit = 1, 53
         root = sqrt(root)
         rest = 2d0*rest
         if (rest .ge. 1d0) then
            pyqn_mlis3_root = pyqn_mlis3_root*root
            rest = rest - 1d0
         end if
      end do
      end
