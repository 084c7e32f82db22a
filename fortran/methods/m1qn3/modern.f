c     M1QN3 as minimize runs it, on either arithmetic.  It is made of
c     the parts of m1qn3.f and mlis3.f, but has no test, limit or note:
c     those are the caller's.  It needs no df1, its search goes by the
c     slopes where rounding hides a decrease, and before it gives up it
c     forgets its pairs and tries the gradient.

      subroutine pyqn_m1qn3_tell(arith, n, x, f, g, iv, rv, w,
     &   accepted, halt, value, gnorm, step, predicted)
c     Run until the caller is needed, and report.
c
c     arith  in   pyqn_m1qn3_apart or pyqn_m1qn3_fast.
c     x      out  Each trial.  The caller puts the start in w itself.
c     f, g   in   The values there.
c     accepted ... predicted  out  See Report in pyqn/methods/_base.py.
c     The other arguments are those of pyqn_m1qn3.
      implicit none
      include 'm1qn3.inc'
      include 'common/protocol.inc'
      external arith
      integer*8 n, iv(n_ints), accepted, halt
      double precision x(n), f, g(n), rv(n_reals), w(*)
      double precision value, gnorm, step, predicted

      if (iv(i_request) .eq. ask_values) iv(i_accepted) = 0
      iv(i_request) = ask_none
      do while (iv(i_request) .eq. ask_none)
         if (iv(i_job) .ne. job_none) then
            iv(i_stage) = iv(i_stage) + 1
            call arith(n, x, g, iv, rv, w)
         else if (iv(i_phase) .eq. phase_ended) then
            iv(i_request) = ask_done
         else
            call pyqn_m1qn3_phase(n, f, g, iv, rv, w)
         end if
      end do

      if (iv(i_request) .ne. ask_done) then
         halt = halt_none
      else if (iv(i_omode) .eq. omode_input) then
         halt = halt_bad_start
      else if (iv(i_omode) .eq. omode_tmax) then
         halt = halt_unbounded
      else
         halt = halt_search
      end if
      accepted = iv(i_accepted)
      value = rv(r_f)
      gnorm = rv(r_gnorm)
      step = rv(r_step)
      predicted = rv(r_predicted)
      end

      subroutine pyqn_m1qn3_phase(n, f, g, iv, rv, w)
c     Do the next phase.  Arguments as in pyqn_m1qn3_tell.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision f, g(n), rv(n_reals), w(*)

      logical pyqn_both_finite, pyqn_mlis3_downhill
      integer pyqn_mlis3_omode
      double precision pyqn_m1qn3_reach
      external pyqn_both_finite, pyqn_mlis3_downhill, pyqn_mlis3_omode
      external pyqn_m1qn3_reach

      if (iv(i_phase) .eq. phase_start) then
         iv(i_evaluations) = 1
         rv(r_f) = f
         call pyqn_copy(n, g, w(iv(i_at_g)))
         call pyqn_m1qn3_order(iv, job_survey, phase_surveyed)

      else if (iv(i_phase) .eq. phase_surveyed) then
         rv(r_first_gnorm) = rv(r_gnorm)
         if (pyqn_both_finite(f, rv(r_gnorm))) then
            iv(i_accepted) = 1
            iv(i_phase) = phase_cold
            if (iv(i_pairs) .gt. 0)
     &         call pyqn_m1qn3_order(iv, job_direction, phase_iterate)
         else
            call pyqn_m1qn3_stop(iv, omode_input)
         end if

      else if (iv(i_phase) .eq. phase_cold) then
         call pyqn_m1qn3_cold(pyqn_m1qn3_reach(rv(r_df1), rv(r_xx),
     &      rv(r_gg), rv(r_gnorm)), iv, rv)

      else if (iv(i_phase) .eq. phase_iterate) then
         if (pyqn_mlis3_downhill(rv(r_slope))) then
            iv(i_iterations) = iv(i_iterations) + 1
c           Even where f cannot show its decrease, the slopes can.
            call pyqn_mlis3_begin(1d0, iv, rv)
            call pyqn_m1qn3_order(iv, job_place, phase_placed)
         else
            call pyqn_m1qn3_restart(omode_uphill, iv, rv)
         end if

      else if (iv(i_phase) .eq. phase_placed) then
         if (rv(r_right_t) .gt. 0d0 .and. (iv(i_moved) .eq. 0 .or.
     &       iv(i_cuts) .ge. iv(i_max_trials))) then
            call pyqn_m1qn3_settle_left(n, iv, rv, w)
            call pyqn_m1qn3_restart(pyqn_mlis3_omode(iv(i_right_indic)),
     &         iv, rv)
         else
            iv(i_phase) = phase_evaluated
            iv(i_request) = ask_values
         end if

      else if (iv(i_phase) .eq. phase_evaluated) then
         call pyqn_m1qn3_take(f, iv, rv)

      else if (iv(i_phase) .eq. phase_measured) then
         call pyqn_m1qn3_weigh(iv, rv)
         call pyqn_m1qn3_follow(n, g, iv, rv, w)

      else if (rv(r_ys) .gt. 0d0) then
         call pyqn_m1qn3_order(iv, job_direction, phase_iterate)
      else
         call pyqn_m1qn3_restart(omode_uphill, iv, rv)
      end if
      end

      double precision function pyqn_m1qn3_reach(df1, xx, gg, gnorm)
c     The c of a direction -c*g.  A rule based on f fails near f = 0, so
c     without df1 the move is about as long as x.
c
c     xx, gg  in  <x,x> and <g,g>, which may have left the range.
c     gnorm   in  The largest |g(i)|.
      implicit none
      double precision df1, xx, gg, gnorm

      include 'precision.inc'
      include 'common/protocol.inc'
      double precision length, norm, pyqn_m1qn3_factor
      external pyqn_m1qn3_factor

      if (df1 .gt. 0d0) then
         pyqn_m1qn3_reach = pyqn_m1qn3_factor(df1, gg)
      else
         length = off_centre*sqrt(xx)
         if (.not. (length .gt. 1d0 .and. length .le. largest))
     &      length = 1d0
         norm = sqrt(gg)
         if (.not. (norm .gt. 0d0 .and. norm .le. largest)) norm = gnorm
         pyqn_m1qn3_reach = length/norm
      end if
      end

      subroutine pyqn_m1qn3_weigh(iv, rv)
c     In place of pyqn_mlis3_judge.  A run that starts from df1 keeps to
c     the published steps for as long as they serve.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'precision.inc'
      include 'common/protocol.inc'
c     The omega2 that suffices short of a failed trial, where asking for
c     more would mean a slow creep; and the uphill slope, as a share of
c     the first, below which a parabola has still fallen.
      double precision lenient, rebound
      parameter (lenient = 0.99d0, rebound = 0.9d0)
c     Changes in f that it cannot show, and that may be mere rounding.
      double precision unseen, doubtful
      parameter (unseen = 8d0*roundoff, doubtful = 1d3*roundoff)
c     Trials after which the published extrapolation is overruled.
      integer*8 patience
      parameter (patience = 10)
      double precision t, f, p, h, width, pyqn_m1qn3_retreat
      logical after_failure, lower, flat, goes_on, from_df1
      external pyqn_m1qn3_retreat

      t = rv(r_t)
      f = rv(r_trial_f)
      p = rv(r_trial_slope)
      h = rv(r_slope)
      rv(r_predicted) = t*h
      from_df1 = rv(r_df1) .gt. 0d0
      after_failure = iv(i_verdict) .eq. verdict_failed
      call pyqn_mlis3_test(iv, rv, lower, flat)
      if (iv(i_verdict) .eq. verdict_failed) return

      if (iv(i_right_indic) .lt. 0) flat = flat .or. p .gt. lenient*h
      if (.not. lower) lower = f - rv(r_f) .le. noise*abs(rv(r_f)) .and.
     &   p .le. -rebound*h .and. (flat .or. -t*h .le. unseen*abs(f))
      call pyqn_mlis3_bracket(lower, flat, iv, rv, goes_on)
      if (.not. goes_on) return

      if (.not. lower .and. .not. from_df1 .and.
     &    f - rv(r_left_f) .gt. doubtful*abs(rv(r_f))) then
         width = t - rv(r_left_t)
         rv(r_t) = rv(r_left_t) + width*pyqn_m1qn3_retreat(
     &      f - rv(r_left_f), width*rv(r_left_slope), width*p,
     &      iv(i_cuts) .gt. 1)
      else
         call pyqn_mlis3_next(after_failure, .false., rv)
      end if
c     Where the cubic is of no use, the published steps grow by just 1%.
      if (rv(r_t) .lt. 2d0*t .and. .not. (rv(r_right_t) .gt. 0d0) .and.
     &    (iv(i_trials) .gt. patience .or. .not. from_df1))
     &   rv(r_t) = min(longest_stride*t, rv(r_max_step))
      call pyqn_mlis3_remember(rv)
      end

      double precision function pyqn_m1qn3_retreat(rise, h, p, again)
c     Where the next trial lies in a bracket scaled to [0, 1], after one
c     whose f is above that of the left end.
c
c     rise   in  By how much it is.
c     h, p   in  The slopes at 0 and at 1.
c     again  in  Whether the search has been cut before.
c
c     The published rule interpolates the last two trials.  If both are
c     far too long it soon cuts the step by just 30% a trial.  This one
c     always interpolates from the left end.
      implicit none
      double precision rise, h, p
      logical again

c     On a plateau neither model holds, so later cuts must be deep.
      double precision least, most, most_again
      parameter (least = 1d-3, most = 0.5d0, most_again = 0.25d0)
      double precision power, part, pyqn_m1qn3_root
      external pyqn_m1qn3_root

c     Fit h*t + c*t**power.  A cubic cannot follow a power above 3, and
c     would stay too far out; at 3 the two models are the same.
      power = (p - h)/(rise - h)
      if (power .gt. 3d0) then
         part = pyqn_m1qn3_root(h/(h - p), power - 1d0)
      else
         part = 1d0
         call pyqn_ecube(part, rise, p, 0d0, 0d0, h, 0d0, 1d0)
      end if
      if (.not. (part .gt. least)) part = least
      pyqn_m1qn3_retreat = min(part, most)
      if (again) pyqn_m1qn3_retreat = min(part, most_again)
      end

      double precision function pyqn_m1qn3_root(base, order)
c     base**(1/order), for order > 1, one binary digit of the exponent
c     at a time.  Square roots have the same bits on every processor;
c     the library's power need not, and ranks must agree on the step.
      implicit none
      double precision base, order

      integer digit
      double precision root, rest

      pyqn_m1qn3_root = 1d0
      root = base
      rest = 1d0/order
      do digit = 1, 53
         root = sqrt(root)
         rest = 2d0*rest
         if (rest .ge. 1d0) then
            pyqn_m1qn3_root = pyqn_m1qn3_root*root
            rest = rest - 1d0
         end if
      end do
      end

      subroutine pyqn_m1qn3_follow(n, g, iv, rv, w)
c     Act on the verdict.  Arguments as in pyqn_m1qn3_tell.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), rv(n_reals), w(*)

c     A left end can be given back, so it keeps its gradient.
      if (iv(i_verdict) .eq. verdict_short .or.
     &    iv(i_verdict) .eq. verdict_blocked)
     &   call pyqn_copy(n, g, w(iv(i_at_v)))

      if (iv(i_verdict) .eq. verdict_accept) then
         call pyqn_m1qn3_accept(iv, rv)
         call pyqn_m1qn3_order(iv, job_update, phase_updated)
      else if (iv(i_verdict) .ne. verdict_blocked) then
         call pyqn_m1qn3_order(iv, job_place, phase_placed)
      else if (iv(i_pairs) .gt. 0) then
c        The pairs may merely have made d far too short.
         call pyqn_m1qn3_settle_left(n, iv, rv, w)
         call pyqn_m1qn3_restart(omode_tmax, iv, rv)
      else
         rv(r_step) = rv(r_left_t)
         call pyqn_m1qn3_stop(iv, omode_tmax)
      end if
      end

      subroutine pyqn_m1qn3_settle_left(n, iv, rv, w)
c     Leave a search at its left end, if that is lower: progress, though
c     with no pair to learn from.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision rv(n_reals), w(*)

      if (rv(r_left_t) .gt. 0d0 .and. rv(r_left_f) .lt. rv(r_f)) then
         call pyqn_axpy(n, rv(r_left_t), w(iv(i_at_d)), w(iv(i_at_x)))
         call pyqn_copy(n, w(iv(i_at_v)), w(iv(i_at_g)))
         rv(r_f) = rv(r_left_f)
         rv(r_step) = rv(r_left_t)
         iv(i_accepted) = 1
         iv(i_verdict) = verdict_accept
      end if
      rv(r_left_t) = 0d0
      end

      subroutine pyqn_m1qn3_restart(omode, iv, rv)
c     The direction has led nowhere: try the gradient, unless that is
c     what has just failed from this iterate.  Then end with omode.
      implicit none
      include 'm1qn3.inc'
      integer omode
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      if (iv(i_pairs) .gt. 0 .or.
     &    iv(i_verdict) .eq. verdict_accept) then
         iv(i_verdict) = verdict_none
c        df1 spoke of the starting point only.
         rv(r_df1) = 0d0
         call pyqn_m1qn3_order(iv, job_survey, phase_cold)
      else
         call pyqn_m1qn3_stop(iv, omode)
      end if
      end

      subroutine pyqn_m1qn3_apart(n, x, g, iv, rv, w)
c     The exact arithmetic, for a w whose scratch lies apart from the
c     iterate.  The update stores the new iterate at once, where the
c     caller reads it; and a survey also finds r_xx.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*)

      integer*8 job, stage

      job = iv(i_job)
      stage = iv(i_stage)
      if (job .eq. job_survey .and. stage .eq. 3) then
         rv(r_xx) = rv(r_product)
         iv(i_job) = job_none
         return
      end if
      call pyqn_m1qn3_exact(n, x, g, iv, rv, w)
      if (job .eq. job_survey .and. stage .eq. 2) then
         iv(i_job) = job_survey
         call pyqn_m1qn3_product(n, g, iv, rv, w, iv(i_at_x),
     &      iv(i_at_x))
      else if (job .eq. job_update .and. stage .eq. 1) then
         call pyqn_copy(n, x, w(iv(i_at_x)))
         call pyqn_copy(n, g, w(iv(i_at_g)))
      end if
      end

      subroutine pyqn_m1qn3_tell_exact(n, iv, rv, w, f, g, x,
     &   accepted, halt, value, gnorm, step, predicted)
c     pyqn_m1qn3_tell in exact arithmetic, for Python.
      implicit none
      integer*8 n, iv(*), accepted, halt
      double precision rv(*), w(*), f, g(n), x(n)
      double precision value, gnorm, step, predicted

      external pyqn_m1qn3_apart

      call pyqn_m1qn3_tell(pyqn_m1qn3_apart, n, x, f, g, iv, rv, w,
     &   accepted, halt, value, gnorm, step, predicted)
      end
