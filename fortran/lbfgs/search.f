c     The search along the projected path.  It only ever cuts the step:
c     one that was too short is taken, and the next is longer.

      subroutine pyqn_lbfgs_open(iv, rv, t)
c     Begin a search, with the step t.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), t

      iv(i_trials) = 0
      iv(i_skips) = 0
      iv(i_cuts) = 0
      iv(i_steady) = 0
      iv(i_erratic) = 0
      iv(i_fenced) = 0
      rv(r_t) = t
      rv(r_first_t) = t
      rv(r_reach) = 0d0
      rv(r_last_p) = 0d0
      rv(r_last_q) = 0d0
      rv(r_miss) = 0d0
      end

      subroutine pyqn_lbfgs_leash(iv, rv)
c     Shorten a first trial that promises far more than the last step
c     gained.  A pair with little curvature can send it over the minimum
c     and on to a plateau, or far beyond a wall.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision leash
      parameter (leash = 100d0)
      double precision most

c     A gradient in too large a unit promises too much at every step.
      most = leash*max(rv(r_last_gain), -0.1d0*rv(r_predicted))
      if (iv(i_unseen) .ne. 0 .and. iv(i_steeps) .eq. 0 .and.
     &    most .gt. 0d0 .and. -rv(r_slope) .gt. most .and.
     &    iand(iv(i_without), rule_leash) .eq. 0) then
         rv(r_t) = most/(-rv(r_slope))
         rv(r_first_t) = rv(r_t)
      end if
      end

      subroutine pyqn_lbfgs_place(pass, iv, rv, p)
c     Begin a pass that writes the trial at r_t.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 pass, iv(n_ints)
      double precision rv(n_reals), p(n_figures)

      p(p_t) = rv(r_t)
      p(p_reach) = rv(r_reach)
      call pyqn_begin_pass(iv, pass)
      iv(i_phase) = phase_placed
      end

      subroutine pyqn_lbfgs_placed(iv, rv, totals)
c     Note the totals of that pass.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), totals(of_far)

      rv(r_predicted) = rv(r_t)*rv(r_slope)
      if (iv(i_flavour) .ge. flavour_boxed) then
         rv(r_slope) = totals(of_slope)
         rv(r_predicted) = totals(of_predicted)
      end if
      rv(r_far) = totals(of_far)
      iv(i_still) = 1
      if (totals(of_stirred) .gt. 0d0 .or. rv(r_first_t) .lt. 1d0)
     &   iv(i_still) = 0
      end

      subroutine pyqn_lbfgs_offer(n, x, iv, rv, w, moved)
c     Ask for the values at the trial just placed, unless it is plainly
c     no good: the bounds may have bent the step uphill, or have clipped
c     it so far that a cut has not shortened it, or rounding may have
c     swallowed it.
c
c     moved  in  Positive if the trial is not the iterate.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'precision.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), rv(n_reals), w(*), moved

c     Enough factors of ten to cross the range of the numbers.
      integer*8 most_skips, none, one
      parameter (most_skips = 600, none = 0, one = 1)
      double precision p
      logical downhill, promising
      external pyqn_lbfgs_limit_rows

      p = rv(r_predicted)
      downhill = rv(r_slope) .lt. 0d0 .and. rv(r_slope) .ge. -largest
     &   .and. iv(i_skips) .lt. most_skips .and. rv(r_t) .le. largest
      promising = p .lt. 0d0 .and. p .ge. -largest .and.
     &   rv(r_far) .le. largest
      if (rv(r_last_p) .lt. 0d0)
     &   promising = promising .and. p .gt. 0.99d0*rv(r_last_p)

      if (downhill .and. promising .and. moved .gt. 0d0) then
         if (iv(i_at_limit) .eq. 0) then
            iv(i_phase) = phase_trial
            iv(i_request) = ask_values
         else
            call pyqn_sweep_all(pyqn_lbfgs_limit_rows, none, one,
     &         n, x, w(iv(i_at_g)), iv, rv, w)
            iv(i_phase) = phase_limited
         end if
      else if (downhill .and. moved .gt. 0d0) then
         iv(i_skips) = iv(i_skips) + 1
         iv(i_cuts) = max(iv(i_cuts), 1)
         rv(r_t) = 0.1d0*rv(r_t)
         call pyqn_lbfgs_place(pass_place, iv, rv, w(iv(i_at_figures)))
      else if (downhill .and. iv(i_cuts) .eq. 0 .and.
     &         (iv(i_level) .eq. level_going .or.
     &          iv(i_probing) .eq. probe_idle)) then
         iv(i_skips) = iv(i_skips) + 1
         rv(r_t) = 10d0*rv(r_t)
         call pyqn_lbfgs_place(pass_place, iv, rv, w(iv(i_at_figures)))
      else
         call pyqn_lbfgs_close(n, x, iv, rv, w)
      end if
      end

      subroutine pyqn_lbfgs_limit_rows(first, rows, x, g, iv, rv, w,
     &   part)
c     A kernel.  Over the variables that the trial x moves further than
c     they may, the largest factor by which td is too long.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 i
      double precision s, limit

      do i = 0, rows - 1
         s = abs(x(first + i + 1) - w(iv(i_at_x) + first + i))
         limit = w(iv(i_at_limit) + first*iv(i_limit_step) + i)
         if (s .gt. limit) part(1,1) = max(part(1,1), s/limit,
     &      abs(rv(r_t)*w(iv(i_at_d) + first + i))/limit)
      end do
      end

      subroutine pyqn_lbfgs_limit(iv, rv, p, excess)
c     Offer the trial, or shorten it by the excess that has been found.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), p(n_figures), excess

c     To spare, for rounding; more, where x is coarse and that failed.
      double precision spare, coarse
      parameter (spare = 1d0 - 1d-9, coarse = 0.9d0)

      if (excess .gt. 0d0) then
         rv(r_t) = spare*rv(r_t)/excess
         if (iv(i_skips) .gt. 0) rv(r_t) = coarse*rv(r_t)
         iv(i_skips) = iv(i_skips) + 1
         call pyqn_lbfgs_place(pass_place, iv, rv, p)
      else
         iv(i_phase) = phase_trial
         iv(i_request) = ask_values
      end if
      end

      subroutine pyqn_lbfgs_judge(n, x, f, iv, rv, w, totals)
c     Accept the trial just measured, or try another.
c
c     totals  in  Those of the first pass.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'common/protocol.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, rv(n_reals), w(*), totals(*)

      double precision armijo, wolfe, endless_x, endless_f
      parameter (armijo = 1d-4, wolfe = 0.9d0)
      parameter (endless_x = 1d30, endless_f = 1d100)
c     The share of the way to a bound that a short trial goes; and the
c     times that a flat bound is refused, beside every fourth iteration.
      double precision short
      parameter (short = 0.9d0)
      integer*8 most_shunned
      parameter (most_shunned = 8)
c     The gradient at which a caller with no tolerance is content.
      double precision level, next_door
      parameter (level = 1d-5, next_door = 0.999d0)
      integer*8 most_neighbours
      parameter (most_neighbours = 24)
      double precision change, p, q, landing, rise
      double precision pyqn_lbfgs_stretch, pyqn_lbfgs_noise
      logical finite, may_retry, good, flat, pole, shun, unlucky
      logical pyqn_finite, pyqn_lbfgs_noisier
      external pyqn_lbfgs_stretch, pyqn_lbfgs_noise, pyqn_finite
      external pyqn_lbfgs_noisier

      change = f - rv(r_f)
      p = rv(r_predicted)
      q = pyqn_lbfgs_stretch(iv, rv)*totals(of_eg)
      finite = pyqn_finite(f + 0d0*q)
      may_retry = iv(i_trials) .lt. iv(i_max_trials)

c     Where noise hides the decrease the slopes decide; but a step cut
c     down to nothing is no success.
      rise = max(4d0*rv(r_noise), noise*abs(rv(r_f)))
      good = -change .gt. max(-armijo*p, 4d0*pyqn_lbfgs_noise(rv))
      if (f - rv(r_lowest) .le. rise .and. q .le. -wolfe*p) good = good
     &   .or. iv(i_cuts) .eq. 0 .or. q .ge. wolfe*p .or.
     &   change .le. armijo*p
      good = good .and. finite
c     A parabola that ends level has gained half of what was promised.
c     With far less, the step has leapt on to a plateau.
      if (abs(q) .lt. -0.01d0*p .and. -change .gt. 100d0*rise .and.
     &    change .gt. 0.2d0*p .and. may_retry .and.
     &    iand(iv(i_without), rule_leash) .eq. 0) good = .false.

c     A zero gradient on a bound may be a maximum, as where a variance
c     enters squared.  It is not if f has followed a parabola to there.
      landing = totals(iv(i_sums) + iv(i_plain) + top_landing)
      if (iand(iv(i_without), rule_short) .ne. 0) landing = 0d0
      flat = good .and. landing .gt. 1d0 .and.
     &   iv(i_shunned) .lt. most_shunned + iv(i_iterations)/4 .and.
     &   abs(change - (p + q)/2d0) .gt. rise - 1d-9*p
c     Nor is a bound the place to go if f rises there like a pole.
      pole = .not. finite
      if (.not. good) pole = pole .or. q - p .gt. 10d0*abs(change - p)

c     A caller returns the lowest point.  If only rounding keeps this
c     one, whose gradient is small at last, from being that, it may
c     round the other way next door.
      unlucky = f .gt. rv(r_lowest) .and. rv(r_lowest_gnorm) .gt. level
     &   .and. totals(iv(i_sums) + iv(i_plain) + top_g) .le. level .and.
     &   f - rv(r_lowest) .le. noise*abs(f) .and.
     &   iv(i_neighbours) .lt. most_neighbours .and. may_retry

c     A failure on a bound is no fence, for there is nothing beyond.
      shun = landing .gt. 0d0 .and. (flat .or. pole) .and.
     &   rv(r_reach) .le. 0d0 .and. may_retry
      if (.not. (finite .or. shun)) iv(i_fenced) = 1

      if (shun) then
         if (flat) iv(i_shunned) = iv(i_shunned) + 1
         rv(r_reach) = short
         call pyqn_lbfgs_place(pass_place, iv, rv, w(iv(i_at_figures)))

      else if (pyqn_lbfgs_noisier(change, p, q, iv, rv)) then
c        The longer trials were judged too harshly.
         rv(r_t) = rv(r_first_t)
         rv(r_last_p) = 0d0
         iv(i_cuts) = 0
         iv(i_steady) = 0
         call pyqn_lbfgs_place(pass_place, iv, rv, w(iv(i_at_figures)))

      else if (good .and. q .lt. p/2d0 .and. rv(r_far) .gt. 0d0 .and.
     &      (rv(r_far)/endless_x .gt. rv(r_x_size) .or.
     &       -f/endless_f .gt. max(abs(rv(r_first_f)), 1d0))) then
         call pyqn_lbfgs_end(iv, halt_unbounded)

      else if (good .and. unlucky) then
         iv(i_neighbours) = iv(i_neighbours) + 1
         rv(r_t) = next_door*rv(r_t)
         call pyqn_lbfgs_place(pass_place, iv, rv, w(iv(i_at_figures)))

      else if (good) then
         call pyqn_lbfgs_accept(f, p, q, iv, rv, w, totals)

      else
         call pyqn_lbfgs_retreat(n, x, change, p, q, iv, rv, w)
      end if
      end

      logical function pyqn_lbfgs_noisier(change, p, q, iv, rv)
c     Whether this trial and the last two show more noise in f than was
c     known; if so, r_noise is raised.
c
c     Where the slope hardly changes over a step, f should follow the
c     trapezoid rule.  If it misses by no less after deep cuts, that is
c     noise: the error of a wrong gradient would shrink with the step.
c     An f that stands still while the slopes say otherwise is coarse.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision change, p, q, rv(n_reals)

c     Noise is believed up to this share of f, or of its decrease.
      double precision credible
      parameter (credible = 1d-2)
      double precision miss, found, fall, pyqn_lbfgs_noise
      logical persists, pyqn_lbfgs_straight
      external pyqn_lbfgs_noise, pyqn_lbfgs_straight

      miss = abs(change - (p + q)/2d0)
      persists = pyqn_lbfgs_straight(p, q) .and. rv(r_last_p) .lt. 0d0
      if (persists) persists = abs(change) .le. 0d0 .or.
     &   miss .gt. max(-4d0*p, 3d0*(p/rv(r_last_p))*rv(r_miss))
      iv(i_erratic) = iv(i_erratic) + 1
      if (.not. persists) iv(i_erratic) = 0

c     An f that has never fallen may be no function of x at all.
      fall = rv(r_first_f) - rv(r_lowest)
      found = max(miss, min(rv(r_miss), 100d0*miss))
      pyqn_lbfgs_noisier = found .gt. 2d0*pyqn_lbfgs_noise(rv) .and.
     &   iv(i_erratic) .ge. 2 .and. fall .gt. 0d0 .and.
     &   found .le. credible*max(abs(rv(r_f)), fall) .and.
     &   iv(i_trials) .lt. iv(i_max_trials) .and.
     &   iand(iv(i_without), rule_noise) .eq. 0
      if (pyqn_lbfgs_noisier) rv(r_noise) = found
      end

      logical function pyqn_lbfgs_straight(p, q)
c     Whether the slopes at the ends of a step are alike.
      implicit none
      double precision p, q

      pyqn_lbfgs_straight = q .le. 0.3d0*p .and. q .ge. 3d0*p
      end

      subroutine pyqn_lbfgs_retreat(n, x, change, p, q, iv, rv, w)
c     Cut the step of a rejected trial, unless no cut can help.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), change, p, q, rv(n_reals), w(*)

c     Three trials suffice to see that f does not follow its gradient,
c     or that even the slopes are lost in noise.
      integer*8 enough
      parameter (enough = 3)
      double precision miss, pyqn_lbfgs_cut, pyqn_lbfgs_noise
      logical hidden, blurred, steady, pyqn_lbfgs_straight
      external pyqn_lbfgs_cut, pyqn_lbfgs_noise, pyqn_lbfgs_straight

      miss = abs(change - (p + q)/2d0)
      hidden = max(-p, abs(change)) .le. 4d0*pyqn_lbfgs_noise(rv)
     &   .and. abs(change) .ge. 0d0
      blurred = hidden .and. q .le. -10d0*p
c     The first hope is a mere guess.  A parabola knows better, as when
c     a run begins where another has ended.
      if (iv(i_iterations) .eq. 0 .and. miss .lt. 0.005d0*change .and.
     &    .not. hidden) rv(r_hope) =
     &   min(rv(r_hope), p*(p/(q - p))/2d0)
      steady = pyqn_lbfgs_straight(p, q) .and. rv(r_last_p) .lt. 0d0
      if (steady) steady =
     &   abs(miss - (p/rv(r_last_p))*rv(r_miss)) .le. 0.1d0*miss
      iv(i_steady) = iv(i_steady) + 1
      if (.not. steady) iv(i_steady) = 1
      iv(i_cuts) = iv(i_cuts) + 1
      rv(r_last_p) = p
      rv(r_last_q) = q
      rv(r_miss) = miss

      if (iv(i_trials) .ge. iv(i_max_trials) .or.
     &    iv(i_steady) .ge. enough .or.
     &    (blurred .and. iv(i_cuts) .ge. enough)) then
         call pyqn_lbfgs_close(n, x, iv, rv, w)
      else
         rv(r_t) = rv(r_t)*
     &      pyqn_lbfgs_cut(change, p, q, hidden, iv(i_cuts))
         call pyqn_lbfgs_place(pass_place, iv, rv, w(iv(i_at_figures)))
      end if
      end

      double precision function pyqn_lbfgs_cut(change, p, q, hidden,
     &   cuts)
c     The factor for a step that was rejected.
c
c     change   in  The change in f over the step, if it is finite.
c     p, q     in  The slopes at its two ends; p < 0, and q may be NaN.
c     hidden   in  Whether noise hides the change.
c     cuts     in  The cuts in this search, this one included.
      implicit none
      include 'precision.inc'
      double precision change, p, q
      logical hidden
      integer*8 cuts

      double precision t, least, excess, c2, c3, root, cubic
      logical pyqn_finite, pyqn_lbfgs_straight
      external pyqn_finite, pyqn_lbfgs_straight

c     Each cut may be ten times deeper than the last.
      least = 0.1d0**min((cuts + 1)/2, 4)
      excess = change - p
      if (.not. pyqn_finite(change + 0d0*q) .and. .not.
     &    (change .gt. 0d0 .and. change .le. largest)) then
         t = least
      else if (pyqn_lbfgs_straight(p, q) .or. excess .le. 0d0) then
c        f and its slopes disagree, and no model holds.
         t = 0.1d0
      else if (hidden) then
         t = 0.1d0
         if (q .gt. p) t = p/(p - q)
      else if (max(abs(change), abs(q)) .lt. -0.01d0*p) then
c        A plateau, of which a parabola would cut off only a half.
         t = sqrt(-abs(change)/p)
      else
c        The parabola's minimiser, and that of pt + c2 t**2 + c3 t**3.
         t = -p/(2d0*excess)
         c3 = (q - p)/excess - 2d0
         c2 = 1d0 - c3
         root = c2**2 - 3d0*c3*(p/excess)
         if (root .ge. 0d0) then
            root = c2 + sqrt(root)
            if (root .gt. 0d0) then
               cubic = -(p/excess)/root
               t = min(cubic, (cubic + t)/2d0)
            end if
         end if
c        Where f is a parabola, its minimiser is right however near.
         if (abs(c3) .le. 0.01d0) least = 1d-16
      end if
      pyqn_lbfgs_cut = max(least, min(t, 0.5d0))
      end

      subroutine pyqn_lbfgs_close(n, x, iv, rv, w)
c     A search has failed.  If it had nothing to find, the run is at its
c     end.  Otherwise try without the pairs, and then give up.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'common/protocol.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), rv(n_reals), w(*)

      integer*8 i
      logical pyqn_lbfgs_spent
      external pyqn_lbfgs_spent

      if (iv(i_probing) .ne. probe_none) then
         call pyqn_lbfgs_confirm(iv, rv, w(iv(i_at_figures)))
      else if (rv(r_timid) .gt. 0d0 .and. iv(i_trials) .eq. 0) then
c        All that is left may lie with variables that were kept waiting.
         call pyqn_lbfgs_aim(iv, rv, w(iv(i_at_figures)))
      else if (iv(i_level) .eq. level_exhausted) then
c        There is no point left to offer but the iterate.
         do i = iv(i_at_d), iv(i_at_d) + n - 1
            w(i) = 0d0
         end do
         call pyqn_copy(n, w(iv(i_at_x)), x)
         call pyqn_lbfgs_open(iv, rv, 0d0)
         rv(r_predicted) = 0d0
         iv(i_phase) = phase_trial
         iv(i_request) = ask_values
      else if (pyqn_lbfgs_spent(iv, rv)) then
         iv(i_level) = level_exhausted
         call pyqn_lbfgs_probe(probe_idle, n, x, iv, rv, w)
      else if (iv(i_pairs) .gt. 0) then
         iv(i_failures) = iv(i_failures) + 1
         iv(i_pairs) = 0
         call pyqn_lbfgs_aim(iv, rv, w(iv(i_at_figures)))
      else
         call pyqn_lbfgs_end(iv, halt_search)
      end if
      end
