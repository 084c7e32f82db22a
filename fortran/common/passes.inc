c     What a solver shares with the passes of fortran/kernels: the ring
c     of pairs, the vectors, and the requests to the caller.  A solver
c     that includes this numbers its own integer slots from 51.

c     --- Sweeps -------------------------------------------------------
      integer*8 i_request, i_sums, i_maxima, i_at_totals, i_distributed
      integer*8 i_threads, i_isa, i_flavour, i_wave, i_at_lanes, i_plain
c     What the caller must do before it calls again.
      parameter (i_request = 1)
c     A sweep leaves so many sums, then i_plain more that were not kept
c     in lanes, then so many maxima, at w(at_totals).
      parameter (i_sums = 2)
      parameter (i_maxima = 3)
      parameter (i_at_totals = 4)
c     1 if other processes hold other slices of the vectors.
      parameter (i_distributed = 5)
c     The most threads to use; negated if the user did not ask for them.
      parameter (i_threads = 6)
c     Which build of the kernels runs: 0 portable, 1 AVX2, 2 AVX-512.
      parameter (i_isa = 7)
c     Which flavour of that build: a sum of the codes below.
      parameter (i_flavour = 8)
c     Scratch for the partial results of i_wave blocks and their total.
      parameter (i_wave = 9)
      parameter (i_at_lanes = 10)
      parameter (i_plain = 11)

c     --- Set by the caller --------------------------------------------
      integer*8 i_m, i_scalar, i_outside, i_panel, i_stride, i_at_scale
      integer*8 i_at_y, i_at_s, i_at_d, i_at_x, i_at_g, i_at_alpha
      integer*8 i_at_gram, i_at_churn, i_at_figures, i_at_lower
      integer*8 i_at_upper, i_lower_step, i_upper_step, i_correcting
c     Slots for pairs.
      parameter (i_m = 12)
c     1 if the diagonal D is to stay a multiple of the identity.
      parameter (i_scalar = 13)
c     1 if the caller stores the pairs.  Then w holds i_panel rows of
c     each (or, in M1QN3's exact arithmetic, just one pair).
      parameter (i_outside = 14)
      parameter (i_panel = 15)
c     The distance from one column of pairs to the next.
      parameter (i_stride = 16)
c     Places in w.  D, with a minus sign where a bound holds a variable.
      parameter (i_at_scale = 17)
      parameter (i_at_y = 18)
      parameter (i_at_s = 19)
c     The search direction, and the iterate with its gradient.
      parameter (i_at_d = 20)
      parameter (i_at_x = 21)
      parameter (i_at_g = 22)
c     m coefficients; and R(m,m), the upper triangle of S'Y on the free
c     variables, oldest pair first.
      parameter (i_at_alpha = 23)
      parameter (i_at_gram = 24)
c     For each pair, the size of the terms that R has gained and lost as
c     variables were held and freed.
      parameter (i_at_churn = 25)
c     The figures p_*, below.
      parameter (i_at_figures = 26)
c     The bounds.  A step of 0 means that all rows share one block of
c     equal values; otherwise it is 1.
      parameter (i_at_lower = 27)
      parameter (i_at_upper = 28)
      parameter (i_lower_step = 29)
      parameter (i_upper_step = 30)
c     1 if a step is compared with the newest pair, and its trial is
c     measured as it is placed.
      parameter (i_correcting = 31)

c     --- The ring, and the pass in hand -------------------------------
      integer*8 i_pairs, i_newest, i_pass, i_cursor, i_slot, i_kept
      integer*8 i_moving, i_fresh, i_secant, i_row, i_rows, i_testing
c     How many pairs are stored, and the slot of the newest (0: none).
      parameter (i_pairs = 32)
      parameter (i_newest = 33)
c     A code pass_*, and how far it has got.
      parameter (i_pass = 34)
      parameter (i_cursor = 35)
c     The slot of the oldest pair that it reads, and how many old pairs.
      parameter (i_slot = 36)
      parameter (i_kept = 37)
c     1 if the gradient is a trial's, not the iterate's; if the step
c     yields a pair; if D is to become that pair's s/y.
      parameter (i_moving = 38)
      parameter (i_fresh = 39)
      parameter (i_secant = 40)
c     The panel: the rows before it, and its own.
      parameter (i_row = 41)
      parameter (i_rows = 42)
c     1 if the first pass is to test that s/y, by of_ese and of_yey.
      parameter (i_testing = 43)

      integer*8 p_t, p_last_t, p_reach, p_unit, p_s_factor, p_y_factor
      integer*8 p_fit, p_weight, p_floor, p_s_store, p_y_store, p_s_part
      integer*8 p_y_part, p_timid, n_figures
c     The trial is x + td, within the bounds; the one before had last_t.
      parameter (p_t = 1)
      parameter (p_last_t = 2)
c     If not 0, the share of the way to a bound that the trial may go.
      parameter (p_reach = 3)
c     The columns hold s/unit and y*unit.  It is a power of two that
c     keeps REAL pairs in range, and lasts as long as they do.
      parameter (p_unit = 4)
c     The new pair is s_factor*e and y_factor*y, whose product is 1.
      parameter (p_s_factor = 5)
      parameter (p_y_factor = 6)
c     The update of D: its factor, 1/(s.s/D) after that, and the inverse
c     of the most by which it may raise an entry.
      parameter (p_fit = 7)
      parameter (p_weight = 8)
      parameter (p_floor = 9)
c     What is stored: s_store*s, less s_part times the last column on
c     the free variables; and likewise for y.
      parameter (p_s_store = 10)
      parameter (p_y_store = 11)
      parameter (p_s_part = 12)
      parameter (p_y_part = 13)
c     A variable stays on its bound while Dg**2 is below this.
      parameter (p_timid = 14)
      parameter (n_figures = 14)

c     --- Totals -------------------------------------------------------
c     Of the first pass.  g is the trial's gradient and y its change.
c     With bounds e is the step; without, it is d.
      integer*8 of_eg, of_ey, of_ydy, of_ede, of_last, of_ese, of_yey
      integer*8 of_free_eg, of_free_ey, of_sizes, n_own
      parameter (of_eg = 1)
      parameter (of_ey = 2)
c     y.Dy and e.e/D.
      parameter (of_ydy = 3)
      parameter (of_ede = 4)
c     With the newest pair (s', y') and E = |s'/y'|: e.y' on the free
c     variables, e.e/E and y.Ey.
      parameter (of_last = 5)
      parameter (of_ese = 6)
      parameter (of_yey = 7)
c     With bounds, e.g and e.y on the variables that are now free.
      parameter (of_free_eg = 8)
      parameter (of_free_ey = 9)
c     With of_ese, the sum of |e(i) y(i)|.
      parameter (of_sizes = 10)
c     Then s.g and s.y for each kept pair.
      parameter (n_own = 10)
c     Its maxima: the projected gradient; e and y; and 1 if the step has
c     landed on a bound, or 2 if the gradient is zero there.
      integer*8 top_g, top_e, top_y, top_landing, n_tops
      parameter (top_g = 1)
      parameter (top_e = 2)
      parameter (top_y = 3)
      parameter (top_landing = 4)
      parameter (n_tops = 4)

c     Of placing a trial, a step s from the iterate.  With bounds, g.d
c     and g.s.  Then the maxima: positive if the trial is neither the
c     iterate nor the last; if s exceeds the blur of x; and |x| over the
c     variables that move with no bound ahead.
      integer*8 of_slope, of_predicted, of_moved, of_stirred, of_far
      parameter (of_slope = 1)
      parameter (of_predicted = 2)
      parameter (of_moved = 3)
      parameter (of_stirred = 4)
      parameter (of_far = 5)

c     --- Codes and constants ------------------------------------------
      integer*8 ask_none, ask_values, ask_done, ask_reduce, ask_load_s
      integer*8 ask_load_y, ask_flush
      parameter (ask_none = 0)
c     Evaluate f and g at x.
      parameter (ask_values = 1)
c     Nothing: the run has ended.
      parameter (ask_done = 2)
c     Combine the totals over all processes.
      parameter (ask_reduce = 3)
c     Load the panel for a pass over S; over Y; write out the panel of
c     the pair in slot i_newest.
      parameter (ask_load_s = 10)
      parameter (ask_load_y = 11)
      parameter (ask_flush = 12)

c     See fortran/kernels/passes.f.
      integer*8 pass_none, pass_first, pass_second, pass_third
      integer*8 pass_place
      parameter (pass_none = 0)
      parameter (pass_first = 1)
      parameter (pass_second = 2)
      parameter (pass_third = 3)
      parameter (pass_place = 4)

      integer*8 flavour_narrow, flavour_few, flavour_boxed
c     The pairs are stored as REAL.
      parameter (flavour_narrow = 1)
c     Groups are 5 columns wide, not 10.  The bits are the same.
      parameter (flavour_few = 2)
c     There are bounds.
      parameter (flavour_boxed = 4)

c     A thread takes a block of rows at a time, and every sum is kept in
c     so many interleaved lanes, whatever the width of the processor's
c     vectors.  The bits of a result depend on these two numbers alone.
c     The solver's own vectors are filled up to a whole strip.
      integer*8 block, strip, lanes
      parameter (block = 4096)
      parameter (strip = 32)
      parameter (lanes = 8)

c     A pair is used while its s.y on the free variables, about 1 at
c     first, exceeds least_sy and wear percent of its churn.  After that
c     it describes another subspace, and its entries of R may cancel.
      integer*8 least_sy_power, wear
      parameter (least_sy_power = -10)
      parameter (wear = 3)
      double precision least_sy, worn
      parameter (least_sy = 10d0**least_sy_power, worn = wear/100d0)
