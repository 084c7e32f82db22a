c     The state of PLMA.  A run starts with every slot zero but those
c     that the caller sets.
c
c     --- Slots of iv.
c     Set by the caller: the most trials in a search, and 1 if
c     r_f_estimate is given.
      integer*8 i_max_trials, i_has_estimate
      parameter (i_max_trials = 1)
      parameter (i_has_estimate = 2)
c     After a call: 1 if x is a new iterate; a code of protocol.inc.
      integer*8 i_accepted, i_halt
      parameter (i_accepted = 3)
      parameter (i_halt = 4)
c     The phase; 1 if the failure of this search would be final.
      integer*8 i_phase, i_fresh
      parameter (i_phase = 5)
      parameter (i_fresh = 6)
c     The pairs that update the diagonal (0 to 2), and the steps since
c     the last restart.
      integer*8 i_pairs, i_cycle_steps
      parameter (i_pairs = 7)
      parameter (i_cycle_steps = 8)
c     The search: its trials, the bad ones in a row, and 1 once it has
c     a far end.
      integer*8 i_trials, i_bad_trials, i_bracketed
      parameter (i_trials = 9)
      parameter (i_bad_trials = 10)
      parameter (i_bracketed = 11)
c     The trials since f or |g| clearly fell.
      integer*8 i_idle_trials
      parameter (i_idle_trials = 12)
      integer*8 n_ints
      parameter (n_ints = 12)

c     --- Slots of rv.
c     Set by the caller: the linesearch tolerance, the longest move, a
c     guess of the least f, and the first decrease expected (0: none).
      integer*8 r_eta, r_max_length, r_f_estimate, r_df1
      parameter (r_eta = 1)
      parameter (r_max_length = 2)
      parameter (r_f_estimate = 3)
      parameter (r_df1 = 4)
c     The iterate: f and |x|; the step, the length of the move and the
c     decrease that led to it.
      integer*8 r_f, r_x_norm, r_step_taken, r_distance, r_decrease
      parameter (r_f = 5)
      parameter (r_x_norm = 6)
      parameter (r_step_taken = 7)
      parameter (r_distance = 8)
      parameter (r_decrease = 9)
c     s'y of the last pair and of the accumulated one; f at the restart.
      integer*8 r_sy, r_cycle_sy, r_restart_f
      parameter (r_sy = 10)
      parameter (r_cycle_sy = 11)
      parameter (r_restart_f = 12)
c     The search: g'p and |p|, the trial step, and the largest allowed.
      integer*8 r_slope, r_direction_norm, r_step, r_max_step
      parameter (r_slope = 13)
      parameter (r_direction_norm = 14)
      parameter (r_step = 15)
      parameter (r_max_step = 16)
c     Step, f and slope at its best point and at its far end.
      integer*8 r_best_step, r_best_f, r_best_slope, r_far_step
      integer*8 r_far_f, r_far_slope
      parameter (r_best_step = 17)
      parameter (r_best_f = 18)
      parameter (r_best_slope = 19)
      parameter (r_far_step = 20)
      parameter (r_far_f = 21)
      parameter (r_far_slope = 22)
c     The last clear low of |g| since f clearly fell.
      integer*8 r_least_g_norm
      parameter (r_least_g_norm = 23)
      integer*8 n_reals
      parameter (n_reals = 23)

c     --- Columns of w.
c     The search direction p, and the diagonal D of the Hessian.
      integer*8 w_direction, w_diagonal
      parameter (w_direction = 1)
      parameter (w_diagonal = 2)
c     The last pair, and the sum of the earlier ones since the restart.
      integer*8 w_s, w_y, w_cycle_s, w_cycle_y
      parameter (w_s = 3)
      parameter (w_y = 4)
      parameter (w_cycle_s = 5)
      parameter (w_cycle_y = 6)
c     The gradient at the best point of the search.
      integer*8 w_best_g
      parameter (w_best_g = 7)
      integer*8 n_columns
      parameter (n_columns = 7)

      integer*8 phase_start, phase_search
      parameter (phase_start = 0)
      parameter (phase_search = 1)

c     No entry of the diagonal is set lower.
      double precision least_diagonal
      parameter (least_diagonal = 1d-300)

c     The share of the foretold decrease that a step must achieve.
      double precision armijo
      parameter (armijo = 1d-4)
