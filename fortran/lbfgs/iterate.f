c     The default method, from start to end: limited-memory BFGS on the
c     variables that no bound holds, searching the projected path.

      subroutine pyqn_lbfgs_tell(n, iv, rv, w, f, g, x,
     &   accepted, halt, value, gnorm, step, predicted)
c     Take the values at the trial point, and find the next one.
c
c     n          in      The rows of this process; may be 0.
c     iv, rv, w  in/out  The state: see lbfgs.inc.  At first w holds the
c                        bounds and a feasible start.
c     f, g       in      The values at the trial point.
c     x          out     The next trial point.
c     accepted ... predicted  out  See Report in pyqn/methods/_base.py.
c
c     Unless iv(i_request) is ask_values or ask_done on return, answer
c     it and call again with the same arguments.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 n, iv(n_ints), accepted, halt
      double precision rv(n_reals), w(*), f, g(n), x(n)
      double precision value, gnorm, step, predicted

      predicted = rv(r_predicted)
      if (iv(i_request) .le. ask_done) iv(i_accepted) = 0
      iv(i_request) = ask_none
      do while (iv(i_request) .eq. ask_none)
         if (iv(i_pass) .ne. pass_none) then
            call pyqn_run_pass(n, x, g, iv, w)
         else
            call pyqn_lbfgs_advance(n, x, f, g, iv, rv, w,
     &         w(iv(i_at_figures)), w(iv(i_at_totals)))
         end if
      end do

      accepted = iv(i_accepted)
      halt = iv(i_halt)
      if (halt .eq. 0) halt = -min(iv(i_level), iv(i_confirmed))
      value = rv(r_f)
      gnorm = rv(r_gnorm)
      step = rv(r_step)
      end

      subroutine pyqn_lbfgs_advance(n, x, f, g, iv, rv, w, p, totals)
c     Use the totals of one sweep, and begin the next.
c
c     p  in/out  The figures of the passes.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'common/protocol.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*), p(n_figures)
      double precision totals(*)

      integer*8 phase

      phase = iv(i_phase)

c     The start: look at x and g, and guess the diagonal D from them.
      if (phase .eq. phase_start) then
         rv(r_f) = f
         call pyqn_copy(n, g, w(iv(i_at_g)))
         call pyqn_lbfgs_survey(n, x, iv, rv, w)
      else if (phase .eq. phase_surveyed) then
         call pyqn_lbfgs_begin(n, x, iv, rv, w, totals)
      else if (phase .eq. phase_scaled) then
         call pyqn_lbfgs_aim(iv, rv, p)

c     1. Choose the free variables, and the direction d = -Hg on them.
c        After a step, pyqn_lbfgs_accept has done the first part.
      else if (phase .eq. phase_resting) then
         call pyqn_admit(.false., iv, w)
         iv(i_phase) = phase_updated
      else if (phase .eq. phase_updated) then
         call pyqn_descend(iv(i_m), iv(i_pairs), p, w(iv(i_at_gram)),
     &      w(iv(i_at_churn)), totals, w(iv(i_at_alpha)), rv(r_slope))
         call pyqn_lbfgs_leash(iv, rv)
         call pyqn_lbfgs_place(pass_third, iv, rv, p)
         iv(i_phase) = phase_aimed

c     2. Ask whether anything is left to gain.  If not, probe first.
      else if (phase .eq. phase_aimed) then
         call pyqn_lbfgs_placed(iv, rv, totals)
         call pyqn_lbfgs_review(iv, rv)
         if (iv(i_confirmed) .lt. iv(i_level)) then
            call pyqn_lbfgs_probe(probe_idle, n, x, iv, rv, w)
         else
            call pyqn_lbfgs_offer(n, x, iv, rv, w, totals(of_moved))
         end if
      else if (phase .eq. phase_probed) then
         call pyqn_lbfgs_send_probe(iv, rv, p, totals(1))
      else if (phase .eq. phase_doubting) then
         call pyqn_lbfgs_probe(probe_sized, n, x, iv, rv, w)

c     3. Have the trial evaluated.
      else if (phase .eq. phase_placed) then
         call pyqn_lbfgs_placed(iv, rv, totals)
         call pyqn_lbfgs_offer(n, x, iv, rv, w, totals(of_moved))
      else if (phase .eq. phase_limited) then
         call pyqn_lbfgs_limit(iv, rv, p, totals(1))
      else if (phase .eq. phase_trial .or.
     &         phase .eq. phase_boosted) then
         call pyqn_lbfgs_measure(rv(r_f) - f, iv, rv, p)

c     4. Cut the step and go to 3; or take it and its pair, and go to 1.
      else if (phase .eq. phase_measured) then
         if (iv(i_probing) .ne. probe_none) then
            call pyqn_lbfgs_judge_probe(n, x, f, g, iv, rv, w, totals)
         else
            call pyqn_lbfgs_judge(n, x, f, iv, rv, w, totals)
         end if

      else
         call pyqn_lbfgs_end(iv, max(iv(i_halt), halt_search))
      end if
      end

      subroutine pyqn_lbfgs_aim(iv, rv, p)
c     Make a direction anew at the iterate, with the pairs as they are.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), p(n_figures)

      call pyqn_lbfgs_open(iv, rv, 1d0)
      p(p_t) = 0d0
      p(p_reach) = 0d0
      p(p_timid) = 0d0
      rv(r_timid) = 0d0
      iv(i_moving) = 0
      iv(i_fresh) = 0
      call pyqn_begin_pass(iv, pass_first)
      iv(i_phase) = phase_resting
      end

      subroutine pyqn_lbfgs_measure(drop, iv, rv, p)
c     Begin the first pass, at a trial where f has fallen by drop.
c
c     A variable leaves its bound only if it promises half an average
c     one's share of that drop.  Otherwise those with nothing to gain
c     come and go to the last, and each time spoil the pairs.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision drop, rv(n_reals), p(n_figures)

      iv(i_trials) = iv(i_trials) + 1
      iv(i_moving) = 1
c     The test for a separable f costs a division, and seldom passes
c     late unless it has just done so.
      iv(i_testing) = iv(i_secant)
      if (iv(i_iterations) .lt. 10 .or.
     &    mod(iv(i_iterations), 10) .eq. 0) iv(i_testing) = 1
      p(p_t) = rv(r_t)
      p(p_reach) = rv(r_reach)
      p(p_timid) = 0d0
      if (drop .gt. 0d0 .and. iand(iv(i_without), rule_timid) .eq. 0)
     &   p(p_timid) = drop/dble(2*iv(i_size))
      call pyqn_begin_pass(iv, pass_first)
      iv(i_phase) = phase_measured
      end

      subroutine pyqn_lbfgs_accept(f, p, q, iv, rv, w, totals)
c     Make the trial the iterate, and its step the newest pair.
c
c     f       in  The value there.
c     p, q    in  The slopes along the step at its two ends.
c     totals  in  Those of the first pass.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision f, p, q, rv(n_reals), w(*), totals(*)

c     A step that leaves the slope this steep has found no curvature.
c     The next is ten times as long, or 100 times after a run of them.
      double precision steep
      parameter (steep = 0.99d0)
      integer*8 long_run
      parameter (long_run = 3)
      double precision next, pyqn_lbfgs_small
      logical arrived
      external pyqn_lbfgs_small

c     But there is no more to be had hard by a bound that is shunned.
      arrived = rv(r_reach) .gt. 0d0
      if (arrived) arrived = -p .le. pyqn_lbfgs_small(rv)
      next = 1d0
      if (q .lt. steep*p .and. iv(i_cuts) .eq. 0 .and. .not. arrived)
     &   then
         iv(i_steeps) = iv(i_steeps) + 1
         next = 10d0*rv(r_t)
         if (iv(i_steeps) .gt. long_run) next = 10d0*next
         iv(i_fresh) = 0
         iv(i_clean) = 1
      else
         iv(i_steeps) = 0
         call pyqn_lbfgs_pair(rv(r_f) - f, q, iv, rv,
     &      w(iv(i_at_figures)), totals)
      end if

      call pyqn_lbfgs_note(f, p, q, iv, rv)
      iv(i_accepted) = 1
      rv(r_f) = f
      rv(r_gnorm) = totals(iv(i_sums) + iv(i_plain) + top_g)
      if (f .le. rv(r_lowest)) rv(r_lowest_gnorm) = rv(r_gnorm)
      rv(r_step) = rv(r_t)
      if (iv(i_flavour) .ge. flavour_boxed)
     &   rv(r_timid) = w(iv(i_at_figures) + p_timid - 1)
      call pyqn_lbfgs_open(iv, rv, next)
      call pyqn_admit(iand(iv(i_without), rule_conjugate) .eq. 0, iv, w)
      iv(i_phase) = phase_updated
      end

      subroutine pyqn_lbfgs_end(iv, halt)
c     End the run, for the reason halt of common/protocol.inc.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints), halt

      iv(i_halt) = halt
      iv(i_phase) = phase_ended
      iv(i_request) = ask_done
      end

      subroutine pyqn_lbfgs_point(n, iv, rv, w, x)
c     Write the waiting trial again.  No other process takes part.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 n, iv(n_ints)
      double precision rv(n_reals), w(*), x(n)

      integer*8 i, own(n_ints)

      do i = 1, n_ints
         own(i) = iv(i)
      end do
      call pyqn_lbfgs_place(pass_place, own, rv, w(iv(i_at_figures)))
      call pyqn_run_pass(n, x, w(iv(i_at_g)), own, w)
      end
