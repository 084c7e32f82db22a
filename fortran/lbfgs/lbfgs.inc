c     The state of the default method, whose routines are named
c     pyqn_lbfgs_*.  docs/method.md states it.
      include 'common/passes.inc'

c     --- Set by the caller --------------------------------------------
      integer*8 i_max_trials, i_size, i_at_first_g, i_at_limit
      integer*8 i_limit_step, i_without, i_guessed
c     The trials of a search, and the variables on all processes.
      parameter (i_max_trials = 51)
      parameter (i_size = 52)
c     In w: the gradient at the start.
      parameter (i_at_first_g = 53)
c     In w, unless 0: the most that a trial may move each variable.  The
c     step is as for the bounds.
      parameter (i_at_limit = 54)
      parameter (i_limit_step = 55)
c     A sum of the codes rule_*, to measure what is lost without them.
      parameter (i_without = 56)
c     1 if D holds a guess, as after a warm start.
      parameter (i_guessed = 57)

c     --- The iteration ------------------------------------------------
      integer*8 i_phase, i_begun, i_iterations, i_steeps, i_failures
      integer*8 i_shunned, i_halt, i_accepted
c     What the next call, or the totals of the last sweep, are for.
      parameter (i_phase = 58)
c     1 once the start has been accepted; the steps since.
      parameter (i_begun = 59)
      parameter (i_iterations = 60)
c     Steps in a row that found no curvature; searches that have failed
c     since f last fell; landings on a flat bound that were refused.
      parameter (i_steeps = 61)
      parameter (i_failures = 62)
      parameter (i_shunned = 63)
c     Trials that were repeated next door, for a better rounding of f.
      integer*8 i_neighbours
      parameter (i_neighbours = 64)
c     Probes that gained nothing, but showed D to be far too small.
      integer*8 i_boosts
      parameter (i_boosts = 65)
c     A code of common/protocol.inc; and 1 if this call has made a step.
      parameter (i_halt = 66)
      parameter (i_accepted = 67)

c     --- The search ---------------------------------------------------
      integer*8 i_trials, i_skips, i_cuts, i_steady, i_still
c     Points evaluated, passed over with no evaluation, and rejected.
      parameter (i_trials = 68)
      parameter (i_skips = 69)
      parameter (i_cuts = 70)
c     Rejections in a row at which f changed by the same wrong multiple
c     of the prediction.
      parameter (i_steady = 71)
c     Trials in a row at which f missed its slopes by no less.
      integer*8 i_erratic
      parameter (i_erratic = 72)
c     1 if the trial is within a few hundred roundings of the iterate.
      parameter (i_still = 73)
c     1 if some trial has had no finite values.
      integer*8 i_fenced
      parameter (i_fenced = 74)

c     --- The stop -----------------------------------------------------
      integer*8 i_unseen, i_was_still, i_clean, i_quiet, i_stall
      integer*8 i_level, i_confirmed, i_probing
c     1 while a new iterate waits for its review; 1 if its step was
c     still; 1 unless its pair contradicts the one before.
      parameter (i_unseen = 75)
      parameter (i_was_still = 76)
      parameter (i_clean = 77)
c     Iterations since f last fell by a share that matters; the score of
c     those that have not lowered the gradient.
      parameter (i_quiet = 78)
      parameter (i_stall = 79)
c     How near the end the run is, and up to which of these a probe has
c     confirmed it: codes level_*.  The probe in hand, a code probe_*.
      parameter (i_level = 80)
      parameter (i_confirmed = 81)
      parameter (i_probing = 82)

c     --- Reals --------------------------------------------------------
      integer*8 r_df1, r_noise, r_f, r_gnorm, r_step, r_lowest
      integer*8 r_first_f, r_x_size, r_t, r_reach, r_first_t, r_slope
      integer*8 r_predicted, r_far, r_hope, r_last_p, r_last_q, r_miss
      integer*8 r_gained, r_last_gain, r_recent, r_since_half
      integer*8 r_since_quarter, r_low_hope, r_stall_gnorm
      integer*8 r_stall_hope, r_factor, r_typical, r_usual
c     Set by the caller: the first decrease expected, or 0.
      parameter (r_df1 = 1)
c     The noise in f that has been measured, here or by the caller.
      parameter (r_noise = 2)
c     At the iterate: f, the projected gradient, and the step to it.
c     The lowest f so far.
      parameter (r_f = 3)
      parameter (r_gnorm = 4)
      parameter (r_step = 5)
      parameter (r_lowest = 6)
c     The projected gradient where f was lowest.
      integer*8 r_lowest_gnorm
      parameter (r_lowest_gnorm = 7)
c     f and max(1, |x|) at the start.
      parameter (r_first_f = 8)
      parameter (r_x_size = 9)
c     The trial, as p_t and p_reach; the step that the search began
c     with.
      parameter (r_t = 10)
      parameter (r_reach = 11)
      parameter (r_first_t = 12)
c     The p_timid with which the present free set was chosen.
      integer*8 r_timid
      parameter (r_timid = 13)
c     g.d; g.(trial - x); the total of_far; the decrease that the model
c     promises.
      parameter (r_slope = 14)
      parameter (r_predicted = 15)
      parameter (r_far = 16)
      parameter (r_hope = 17)
c     At the last rejected trial: the slopes along its step at both
c     ends, and by how much f missed the trapezoid between them.
      parameter (r_last_p = 18)
      parameter (r_last_q = 19)
      parameter (r_miss = 20)
c     The decrease of f: in all; in the last step; since it last
c     mattered; since the last iteration that was a power of two, and
c     the one before.
      parameter (r_gained = 21)
      parameter (r_last_gain = 22)
      parameter (r_recent = 23)
      parameter (r_since_half = 24)
      parameter (r_since_quarter = 25)
c     The least hope since the decrease last mattered.  The gradient and
c     the hope that the next must beat, if the run is not to stall.
      parameter (r_low_hope = 26)
      parameter (r_stall_gnorm = 27)
      parameter (r_stall_hope = 28)
c     For one sweep: D is factor times the square of a variable's size;
c     a zero variable's size is typical/|g|, or else usual.
      parameter (r_factor = 29)
      parameter (r_typical = 30)
      parameter (r_usual = 31)

c     The core reads neither of these.  1 if a checkpoint of format 1
c     held a trial below the iterate; and its f.
      integer*8 i_bettered, r_better_f
      parameter (i_bettered = 83)
      parameter (r_better_f = 32)

      integer*8 n_ints, n_reals
      parameter (n_ints = 83)
      parameter (n_reals = 32)

c     Up to so many variables, caution costs little.
      integer*8 few
      parameter (few = 30)
c     Residuals that cancel leave f as the square of their rounding,
c     below this share of its decrease.
      integer*8 cancelled_power
      parameter (cancelled_power = -20)
      double precision cancelled
      parameter (cancelled = 10d0**cancelled_power)

c     --- Phases -------------------------------------------------------
      integer*8 phase_start, phase_trial, phase_ended, phase_surveyed
      integer*8 phase_scaled, phase_resting, phase_updated, phase_aimed
      integer*8 phase_placed, phase_limited, phase_measured
      integer*8 phase_probed, phase_boosted, phase_doubting
c     Between calls: waiting for values at the start, or at a trial.
      parameter (phase_start = 0)
      parameter (phase_trial = 1)
      parameter (phase_ended = 2)
c     Within a call: the sweep whose totals are ready.
      parameter (phase_surveyed = 3)
      parameter (phase_scaled = 4)
      parameter (phase_resting = 5)
      parameter (phase_updated = 6)
      parameter (phase_aimed = 7)
      parameter (phase_placed = 8)
      parameter (phase_limited = 9)
      parameter (phase_measured = 10)
      parameter (phase_probed = 11)
      parameter (phase_boosted = 12)
      parameter (phase_doubting = 13)

c     --- Levels -------------------------------------------------------
      integer*8 level_going, level_settled, level_exhausted
c     f is still falling; it cannot fall by a share that matters; nor
c     does the gradient fall any more.
      parameter (level_going = 0)
      parameter (level_settled = 1)
      parameter (level_exhausted = 2)

c     --- Probes -------------------------------------------------------
      integer*8 probe_none, probe_idle, probe_narrow, probe_sized
c     Along the idle variables; those of them that the first left idle;
c     all variables, each with its own size as unit.
      parameter (probe_none = 0)
      parameter (probe_idle = 1)
      parameter (probe_narrow = 2)
      parameter (probe_sized = 3)

c     --- Rules that a benchmark can switch off ------------------------
      integer*8 rule_units, rule_caution, rule_cubic, rule_conjugate
      integer*8 rule_secant, rule_short, rule_noise, rule_probe
      integer*8 rule_window, rule_timid, rule_leash
      parameter (rule_units = 1)
      parameter (rule_caution = 2)
      parameter (rule_cubic = 4)
      parameter (rule_conjugate = 8)
      parameter (rule_secant = 16)
      parameter (rule_short = 32)
      parameter (rule_noise = 64)
      parameter (rule_probe = 128)
      parameter (rule_window = 256)
      parameter (rule_timid = 512)
      parameter (rule_leash = 1024)
