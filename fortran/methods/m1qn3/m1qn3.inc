c     The state of M1QN3: slots of iv and rv, and their codes.  Of the
c     shared slots, i_scalar is 1 for SIS and 0 for DIS, and a warm
c     restart sets i_pairs and i_newest before the first call.
      include 'common/passes.inc'

c     --- Set by the caller, before the first call ---------------------
      integer*8 i_norm, i_mode, i_max_iterations, i_max_evaluations
      integer*8 i_max_trials, i_own_product, i_own_basis
      integer*8 i_early_margin, i_at_u, i_at_v
      parameter (i_norm = 51)
      parameter (i_mode = 52)
c     Limits: the first two for m1qn3.f, the third for modern.f.
      parameter (i_max_iterations = 53)
      parameter (i_max_evaluations = 54)
      parameter (i_max_trials = 55)
c     1 if the caller computes inner products; changes of basis.
      parameter (i_own_product = 56)
      parameter (i_own_basis = 57)
c     1 for the margin of version 2.0 in the search.
      parameter (i_early_margin = 58)
c     Two scratch vectors.  For m1qn3.f they must be at_x and
c     at_g again.  For modern.f they lie apart; u is needed only
c     with i_own_basis, and v also keeps the gradient at the left end.
      parameter (i_at_u = 59)
      parameter (i_at_v = 60)

c     --- The run ------------------------------------------------------
      integer*8 i_phase, i_indic, i_omode, i_iterations, i_evaluations
      integer*8 i_accepted
      parameter (i_phase = 61)
c     The simulator's indic, set by the caller with each evaluation.
      parameter (i_indic = 62)
      parameter (i_omode = 63)
      parameter (i_iterations = 64)
      parameter (i_evaluations = 65)
c     1 if the last evaluation led to a new iterate.
      parameter (i_accepted = 66)

c     --- The line search ----------------------------------------------
      integer*8 i_trials, i_cuts, i_verdict, i_right_indic, i_moved
      parameter (i_trials = 67)
c     Trials judged since there has been a right end.
      parameter (i_cuts = 68)
      parameter (i_verdict = 69)
c     The negative indic of the right end if it failed, else 0.
      parameter (i_right_indic = 70)
c     1 if the new trial differs from the iterate and the last trial.
      parameter (i_moved = 71)

c     --- The job that the arithmetic has in hand, and its request -----
      integer*8 i_job, i_stage, i_first, i_second, i_note, i_at_addend
      parameter (i_job = 72)
      parameter (i_stage = 73)
c     Operands: where they start in w, or 0 for the caller's g.
      parameter (i_first = 74)
      parameter (i_second = 75)
      parameter (i_note = 76)
c     d still lacks r_factor times this vector, unless it is 0.
      parameter (i_at_addend = 77)
      integer*8 n_ints
      parameter (n_ints = 77)

c     --- Reals set by the caller --------------------------------------
      integer*8 r_dxmin, r_df1, r_epsg, r_omega1, r_omega2
      integer*8 r_first_step, r_max_step
      parameter (r_dxmin = 1)
c     In modern.f, 0 asks for a first step about as long as x.
      parameter (r_df1 = 2)
      parameter (r_epsg = 3)
      parameter (r_omega1 = 4)
      parameter (r_omega2 = 5)
      parameter (r_first_step = 6)
      parameter (r_max_step = 7)

c     --- Reals of the run ---------------------------------------------
      integer*8 r_f, r_gnorm, r_first_gnorm, r_epsilon, r_slope, r_dmax
      integer*8 r_step, r_delta
c     At the iterate: f, the norm of g, its first value, their ratio.
      parameter (r_f = 8)
      parameter (r_gnorm = 9)
      parameter (r_first_gnorm = 10)
      parameter (r_epsilon = 11)
c     <d,g> at the iterate, and the largest |d(i)|.
      parameter (r_slope = 12)
      parameter (r_dmax = 13)
c     The step that led to the iterate.
      parameter (r_step = 14)
c     The scalar of SIS; in DIS, the factor that D was last fitted by.
      parameter (r_delta = 15)

c     The line search: the coming trial; the last one evaluated; the
c     last one that did not fail; the ends (right is 0 if none).
      integer*8 r_t, r_trial_t, r_trial_f, r_trial_slope, r_trial_gnorm
      integer*8 r_previous_t, r_previous_f, r_previous_slope, r_left_t
      integer*8 r_left_f, r_right_t, r_margin, r_min_step, r_predicted
      integer*8 r_left_slope
      parameter (r_t = 16)
      parameter (r_trial_t = 17)
      parameter (r_trial_f = 18)
      parameter (r_trial_slope = 19)
      parameter (r_trial_gnorm = 20)
      parameter (r_previous_t = 21)
      parameter (r_previous_f = 22)
      parameter (r_previous_slope = 23)
      parameter (r_left_t = 24)
      parameter (r_left_f = 25)
      parameter (r_right_t = 26)
      parameter (r_margin = 27)
      parameter (r_min_step = 28)
      parameter (r_predicted = 29)
      parameter (r_left_slope = 30)

c     Scratch, dead whenever values are asked for.
      integer*8 r_product, r_factor, r_gg, r_xx, r_ys, r_kappa, r_sigma
      integer*8 n_reals
c     The answer to ask_product.
      parameter (r_product = 31)
      parameter (r_factor = 32)
      parameter (r_gg = 33)
      parameter (r_xx = 34)
      parameter (r_ys = 35)
      parameter (r_kappa = 36)
      parameter (r_sigma = 37)
      parameter (n_reals = 37)

c     --- Codes --------------------------------------------------------
      integer*8 mode_whole, mode_search
      parameter (mode_whole = 0)
c     One line search along the d in w; omode 1 if it succeeds.
      parameter (mode_search = 1)

c     The output modes of the manual.
      integer omode_stopped, omode_converged, omode_input, omode_tmax
      integer omode_niter, omode_nsim, omode_dxmin, omode_uphill
      parameter (omode_stopped = 0, omode_converged = 1)
      parameter (omode_input = 2, omode_tmax = 3, omode_niter = 4)
      parameter (omode_nsim = 5, omode_dxmin = 6, omode_uphill = 7)

c     The search keeps at least this share of its bracket clear at each
c     end, goes this share of the way to a point that has failed, and
c     lengthens a step at most so many times.
      double precision least_margin, backing, longest_stride
      parameter (least_margin = 0.01d0, backing = 0.1d0)
      parameter (longest_stride = 10d0)

      integer*8 norm_two, norm_sup, norm_product
      parameter (norm_two = 0)
      parameter (norm_sup = 1)
      parameter (norm_product = 2)

      integer*8 ask_note, ask_product, ask_ctonb, ask_ctcab, ask_store
      integer*8 ask_fetch
c     Nothing; i_note says what has happened.
      parameter (ask_note = 4)
c     r_product = <first, second>.
      parameter (ask_product = 5)
c     second = ctonb(first); second = ctcab(first).
      parameter (ask_ctonb = 6)
      parameter (ask_ctcab = 7)
c     Store or fetch the pair of i_slot: y is first, s is second.
      parameter (ask_store = 8)
      parameter (ask_fetch = 9)

      integer*8 note_start, note_iteration, note_trial, note_update
c     The start has been measured.
      parameter (note_start = 1)
c     An iteration has been counted; x, f and g are the iterate's.
      parameter (note_iteration = 2)
c     A trial has been judged.
      parameter (note_trial = 3)
c     A pair has been stored, and r_epsilon computed.
      parameter (note_update = 4)

      integer*8 verdict_none, verdict_accept, verdict_short
      integer*8 verdict_long, verdict_failed, verdict_blocked
      parameter (verdict_none = 0)
      parameter (verdict_accept = 1)
      parameter (verdict_short = 2)
      parameter (verdict_long = 3)
      parameter (verdict_failed = 4)
      parameter (verdict_blocked = 5)

c     What the iteration does next, once job and request are done.
      integer*8 phase_start, phase_surveyed, phase_begin, phase_cold
      integer*8 phase_iterate, phase_search, phase_placed
      integer*8 phase_evaluated, phase_measured, phase_judged
      integer*8 phase_updated, phase_test, phase_ended
      parameter (phase_start = 0)
      parameter (phase_surveyed = 1)
      parameter (phase_begin = 2)
      parameter (phase_cold = 3)
      parameter (phase_iterate = 4)
      parameter (phase_search = 5)
      parameter (phase_placed = 6)
      parameter (phase_evaluated = 7)
      parameter (phase_measured = 8)
      parameter (phase_judged = 9)
      parameter (phase_updated = 10)
      parameter (phase_test = 11)
      parameter (phase_ended = 12)

c     What an arithmetic can do with vectors.
      integer*8 job_none, job_survey, job_steepest, job_slope, job_place
      integer*8 job_measure, job_update, job_direction, job_loops
      parameter (job_none = 0)
c     r_gnorm, r_gg and, for modern.f, r_xx at the iterate.
      parameter (job_survey = 1)
c     D = I and d = -r_factor*g; then r_slope.
      parameter (job_steepest = 2)
c     r_slope.
      parameter (job_slope = 3)
c     x = iterate + r_t*d, and i_moved.
      parameter (job_place = 4)
c     r_trial_slope, not finite if g is not.
      parameter (job_measure = 5)
c     Make the trial the iterate, with its r_gnorm; r_ys; and, if that
c     is positive, store the pair and update D.
      parameter (job_update = 6)
c     d = -Hg; then r_slope.
      parameter (job_direction = 7)
c     d = Hd, in exact arithmetic only.
      parameter (job_loops = 8)
