c     The state of a BBVSCG run: the slots of iv and rv, and its codes.
c     A flag is 0 or 1.

c     Fixed for a run: the flag of the full matrix, else the room for
c     updates, and the trials a search.
      integer*8 i_full, i_m, i_maxls
      parameter (i_full = 1)
      parameter (i_m = 2)
      parameter (i_maxls = 3)
c     The phase, the published STATUS, the flag that the last call
c     reached an iterate, and the searches begun.
      integer*8 i_phase, i_status, i_accepted, i_iterations
      parameter (i_phase = 4)
      parameter (i_status = 5)
      parameter (i_accepted = 6)
      parameter (i_iterations = 7)
c     The updates stored, the steps since the last restart, their limit,
c     and the flag of the search that follows a cold start.
      integer*8 i_updates, i_cycle_step, i_cycle_limit, i_cold
      parameter (i_updates = 8)
      parameter (i_cycle_step = 9)
      parameter (i_cycle_limit = 10)
      parameter (i_cold = 11)
c     The search: its trials, the kind of its right end, and the flag
c     that its last trial failed.
      integer*8 i_trials, i_right_kind, i_failed
      parameter (i_trials = 12)
      parameter (i_right_kind = 13)
      parameter (i_failed = 14)
c     Classic interfaces only, from here on.  The paper's settings:
      integer*8 i_meth, i_norm, i_type, i_derv, i_fscale, i_max
      integer*8 i_reverse
      parameter (i_meth = 15)
      parameter (i_norm = 16)
      parameter (i_type = 17)
      parameter (i_derv = 18)
      parameter (i_fscale = 19)
      parameter (i_max = 20)
      parameter (i_reverse = 21)
c     Printing: the settings, the next iteration to print, and the flag
c     that the iterate is to be printed now.
      integer*8 i_pfreq, i_grad, i_unit, i_trf, i_trg, i_trace_unit
      integer*8 i_next_print, i_print_due
      parameter (i_pfreq = 22)
      parameter (i_grad = 23)
      parameter (i_unit = 24)
      parameter (i_trf = 25)
      parameter (i_trg = 26)
      parameter (i_trace_unit = 27)
      parameter (i_next_print = 28)
      parameter (i_print_due = 29)
c     Evaluation: the count, the next IFG, which value is awaited, and
c     the component that is displaced.
      integer*8 i_evaluations, i_ifg, i_awaited, i_component
      parameter (i_evaluations = 30)
      parameter (i_ifg = 31)
      parameter (i_awaited = 32)
      parameter (i_component = 33)
c     The gradient check: the components compared, the flag that one was
c     skipped, and where the worst was found.
      integer*8 i_compared, i_skipped, i_worst_index, i_worst_count
      parameter (i_compared = 34)
      parameter (i_skipped = 35)
      parameter (i_worst_index = 36)
      parameter (i_worst_count = 37)
      integer*8 n_ints
      parameter (n_ints = 37)

c     At the iterate: f, the slope along d, and the norms of d and x.
      integer*8 r_f, r_slope, r_d_norm, r_x_norm
      parameter (r_f = 1)
      parameter (r_slope = 2)
      parameter (r_d_norm = 3)
      parameter (r_x_norm = 4)
c     The search: the step on trial, the width left to explore, and the
c     share of the bracket that a trial keeps clear of each end.
      integer*8 r_step, r_width, r_margin
      parameter (r_step = 5)
      parameter (r_width = 6)
      parameter (r_margin = 7)
c     Its ends, and its last trial that did not fail.
      integer*8 r_left, r_left_f, r_left_slope, r_right, r_last
      integer*8 r_last_f, r_last_slope
      parameter (r_left = 8)
      parameter (r_left_f = 9)
      parameter (r_left_slope = 10)
      parameter (r_right = 11)
      parameter (r_last = 12)
      parameter (r_last_f = 13)
      parameter (r_last_slope = 14)
c     The step that led to the iterate.
      integer*8 r_step_taken
      parameter (r_step_taken = 15)
c     modern.f only: the decrease expected of the first step (0
c     if unknown), and the move and the f that count as unbounded.
      integer*8 r_df1, r_longest_move, r_lowest_f
      parameter (r_df1 = 16)
      parameter (r_longest_move = 17)
      parameter (r_lowest_f = 18)
c     Classic interfaces only: ACC, the norm of the first gradient, and
c     the processor time spent on evaluations.
      integer*8 r_acc, r_first_g_norm, r_time
      parameter (r_acc = 19)
      parameter (r_first_g_norm = 20)
      parameter (r_time = 21)
c     Differences: f and the component before it was displaced, and the
c     change in f over the short displacement.
      integer*8 r_base_f, r_base_x, r_short_change
      parameter (r_base_f = 22)
      parameter (r_base_x = 23)
      parameter (r_short_change = 24)
c     The gradient check: the worst error, and the sum of the decimals.
      integer*8 r_worst_error, r_decimals
      parameter (r_worst_error = 25)
      parameter (r_decimals = 26)
c     modern.f only: the lowest trial of the search, if its step
c     is not 0.
      integer*8 r_best_step, r_best_f
      parameter (r_best_step = 27)
      parameter (r_best_f = 28)
      integer*8 n_reals
      parameter (n_reals = 28)

c     The phase: x0 is awaited, or a trial.
      integer*8 phase_start, phase_search
      parameter (phase_start = 0)
      parameter (phase_search = 1)

c     STATUS on return.  The last is for modern.f only.
      integer*8 status_running, status_converged, status_limit
      integer*8 status_storage, status_invalid, status_search
      integer*8 status_uphill, status_unbounded
      parameter (status_running = -1)
      parameter (status_converged = 0)
      parameter (status_limit = 1)
      parameter (status_storage = 2)
      parameter (status_invalid = 3)
      parameter (status_search = 4)
      parameter (status_uphill = 5)
      parameter (status_unbounded = 6)

c     STATUS on entry.
      integer*8 entry_direct, entry_reverse, entry_resume
      parameter (entry_direct = 0)
      parameter (entry_reverse = 1)
      parameter (entry_resume = 2)

c     METH, where it is not a number of updates.
      integer*8 meth_auto, meth_updates, meth_full, meth_plain
      parameter (meth_auto = 0)
      parameter (meth_updates = -1)
      parameter (meth_full = -2)
      parameter (meth_plain = -3)

c     The right end of the search.
      integer*8 right_none, right_valued, right_failed
      parameter (right_none = 0)
      parameter (right_valued = 1)
      parameter (right_failed = 2)

c     The value awaited: none, that at the point itself, or that after
c     the short or the long displacement of a component.
      integer*8 await_none, await_point, await_short, await_long
      parameter (await_none = 0)
      parameter (await_point = 1)
      parameter (await_short = 2)
      parameter (await_long = 3)

c     What can be printed.
      integer*8 text_trace, text_limit, text_iterate
      parameter (text_trace = 1)
      parameter (text_limit = 2)
      parameter (text_iterate = 3)
