c     The state of SLMQN as published.  iv and rv are also the ISAVE and
c     DSAVE that users read, so neither may grow or be reordered.
      integer*8 i_iterations, i_evaluations, i_gradients, i_trials
      integer*8 i_active, i_updates, i_m, i_dampings, i_restarts
      integer*8 i_stalls, i_phase, i_pass, i_max_trials, i_bounded
      integer*8 i_distributed, n_ints
      parameter (i_iterations = 1)
c     Values of f, and of g, received so far.
      parameter (i_evaluations = 2)
      parameter (i_gradients = 3)
c     Points tried in the present search.
      parameter (i_trials = 4)
c     Variables on or near a bound at the iterate.
      parameter (i_active = 5)
c     Pairs stored since the memory was last cleared.
      parameter (i_updates = 6)
c     Pairs kept: the newest min(updates, m).
      parameter (i_m = 7)
c     Updates that were damped, and times that the memory was cleared.
      parameter (i_dampings = 8)
      parameter (i_restarts = 9)
c     Iterations since f or the projected gradient last fell.
      parameter (i_stalls = 10)
      parameter (i_phase = 11)
c     The last pass made of the two loops, from 0.
      parameter (i_pass = 12)
c     The caller sets these three, and m; the last two are 0 or 1.
      parameter (i_max_trials = 13)
      parameter (i_bounded = 14)
      parameter (i_distributed = 15)
      parameter (n_ints = 15)

      integer*8 r_f, r_gnorm, r_step, r_previous_f, r_slope, r_gamma
      integer*8 r_threshold, r_predicted, r_trial_f, r_sy, r_yy, r_yhy
      integer*8 r_least_gnorm, r_tolerance, r_df1, n_reals
c     At the iterate: f, and the largest entry of P(x - g) - x.
      parameter (r_f = 1)
      parameter (r_gnorm = 2)
      parameter (r_step = 3)
      parameter (r_previous_f = 4)
c     The product of g and d.
      parameter (r_slope = 5)
c     The two loops start from gamma times the identity.
      parameter (r_gamma = 6)
c     The largest f that the search would accept at the trial point.
      parameter (r_threshold = 7)
c     The product of g and the move to the trial point.
      parameter (r_predicted = 8)
      parameter (r_trial_f = 9)
c     Of the pair in the making: <s, y>, <y, y> and <y, H y>.
      parameter (r_sy = 10)
      parameter (r_yy = 11)
      parameter (r_yhy = 12)
c     The smallest gnorm since f last fell.
      parameter (r_least_gnorm = 13)
c     The caller sets these two.  The run has converged when f falls by
c     no more than this fraction; zero turns the test off.
      parameter (r_tolerance = 14)
c     If positive, the fall in f that sizes the very first step.
      parameter (r_df1 = 15)
      parameter (n_reals = 15)

c     What the caller is asked for, or told.
      integer*8 ask_nothing, ask_value, ask_gradient, ask_reduction
      integer*8 got_iterate, got_zero_gradient, got_small_decrease
      integer*8 got_no_decrease, got_bad_start
c     Never returned: the next phase follows at once.
      parameter (ask_nothing = 0)
      parameter (ask_value = 1)
      parameter (ask_gradient = 2)
      parameter (ask_reduction = 3)
      parameter (got_iterate = 4)
      parameter (got_zero_gradient = 5)
      parameter (got_small_decrease = 6)
      parameter (got_no_decrease = 7)
      parameter (got_bad_start = 8)

c     What the next call does.
      integer*8 ph_start, ph_value, ph_gradient, ph_accept, ph_update
      integer*8 ph_test, ph_aim, ph_direct, ph_slope, ph_offer
      integer*8 ph_ended
      parameter (ph_start = 0)
      parameter (ph_value = 1)
      parameter (ph_gradient = 2)
      parameter (ph_accept = 3)
      parameter (ph_update = 4)
      parameter (ph_test = 5)
      parameter (ph_aim = 6)
      parameter (ph_direct = 7)
      parameter (ph_slope = 8)
      parameter (ph_offer = 9)
      parameter (ph_ended = 10)

c     The columns of v: the iterate, its gradient, the direction, the
c     newest change in g, and the vector in the two loops.  The pair in
c     slot j has its s in column v_s + 2j and its y in column v_y + 2j.
      integer*8 v_x, v_g, v_d, v_change, v_loop, n_vectors, v_s, v_y
      parameter (v_x = 1)
      parameter (v_g = 2)
      parameter (v_d = 3)
      parameter (v_change = 4)
      parameter (v_loop = 5)
      parameter (n_vectors = 5)
      parameter (v_s = 4)
      parameter (v_y = 5)

c     The rows of c, which has a column for each slot.
      integer*8 c_rho, c_alpha
      parameter (c_rho = 1)
      parameter (c_alpha = 2)

c     The entries of buf: first sums over all variables, then maxima.
      integer*8 b_dot, b_square, b_sy, b_yy, b_size, b_active, b_slope
      integer*8 b_predicted, b_gnorm, b_failed, b_moved, n_sums
      integer*8 n_maxima
c     For the two loops.
      parameter (b_dot = 1)
      parameter (b_square = 2)
      parameter (b_sy = 3)
      parameter (b_yy = 4)
      parameter (b_size = 5)
      parameter (b_active = 6)
      parameter (b_slope = 7)
      parameter (b_predicted = 8)
      parameter (b_gnorm = 9)
c     These two are 0 or 1.
      parameter (b_failed = 10)
      parameter (b_moved = 11)
      parameter (n_sums = 8)
      parameter (n_maxima = 3)

c     The kinds of variable: the paper's sets B, A2, and A1 with A3.
      integer*8 k_free, k_released, k_held
      parameter (k_free = 0)
      parameter (k_released = 1)
      parameter (k_held = 2)

c     The least and the most that a rejected step is multiplied by.
      double precision shortest, longest
      parameter (shortest = 0.1d0, longest = 0.5d0)
