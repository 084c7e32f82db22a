c     The state of SLMQN's improved variant, whose routines are named
c     pyqn_slmqni_*.
      include 'common/request.inc'

      integer*8 i_m, i_max_trials, i_at_x, i_at_g, i_at_d, i_at_good_g
      integer*8 i_at_scale, i_at_lower, i_at_upper, i_lower_step
      integer*8 i_upper_step, i_at_s, i_at_y, i_stride, i_at_gram
      integer*8 i_at_churn, i_at_alpha, i_phase, i_pairs, i_newest
      integer*8 i_trials, i_skips, i_cut, i_halt, i_accepted
      integer*8 i_recalled, i_fresh, i_kept, i_gauge
c     Set by the caller: the slots for pairs, and the trials a search.
      parameter (i_m = 21)
      parameter (i_max_trials = 22)
c     Places in w.  The iterate, its gradient, the direction, and the
c     gradient of the good trial in hand.
      parameter (i_at_x = 23)
      parameter (i_at_g = 24)
      parameter (i_at_d = 25)
      parameter (i_at_good_g = 26)
c     The diagonal D, with a minus sign where the variable is held.
      parameter (i_at_scale = 27)
c     The bounds.  A step of 0 means that all rows share one block of
c     equal values; otherwise it is 1.
      parameter (i_at_lower = 28)
      parameter (i_at_upper = 29)
      parameter (i_lower_step = 30)
      parameter (i_upper_step = 31)
c     The pairs: m columns each, i_stride apart.
      parameter (i_at_s = 32)
      parameter (i_at_y = 33)
      parameter (i_stride = 34)
c     R(m,m), the upper triangle of S'Y on the free set, oldest first.
      parameter (i_at_gram = 35)
c     For each pair, the size of the terms that R has gained and lost.
      parameter (i_at_churn = 36)
c     m coefficients for the next pass.
      parameter (i_at_alpha = 37)
c     What the next call, or the totals of the last sweep, are for.
      parameter (i_phase = 38)
c     The pairs stored, and the slot of the newest (0 if none).
      parameter (i_pairs = 39)
      parameter (i_newest = 40)
c     In this search: points evaluated, points passed over without an
c     evaluation, and 1 once the step has been cut.
      parameter (i_trials = 41)
      parameter (i_skips = 42)
      parameter (i_cut = 43)
c     A code of common/protocol.inc.
      parameter (i_halt = 44)
c     The rest last for one call.  1 if it has made a new iterate.
      parameter (i_accepted = 45)
c     1 if the step taken is the good trial in hand, not the caller's.
      parameter (i_recalled = 46)
c     1 if the step yields a pair; and the older pairs that stay.
      parameter (i_fresh = 47)
      parameter (i_kept = 48)
c     The slot of the pair that sets gamma; 0 if none is usable.
      parameter (i_gauge = 49)

      integer*8 r_df1, r_f, r_gnorm, r_step, r_f_size, r_x_size, r_t
      integer*8 r_slope, r_predicted, r_good_t, r_good_f, r_s_factor
      integer*8 r_y_factor, r_s_part, r_y_part, r_fit, r_weight
      integer*8 r_gamma
c     Set by the caller: the first decrease expected, or 0.
      parameter (r_df1 = 1)
c     At the iterate: f, the projected gradient, and the step to it.
      parameter (r_f = 2)
      parameter (r_gnorm = 3)
      parameter (r_step = 4)
c     max(1, |f|) and max(1, |x|) at the start.
      parameter (r_f_size = 5)
      parameter (r_x_size = 6)
c     The trial is P(x + td); slope is g.d, and predicted g.(trial - x).
      parameter (r_t = 7)
      parameter (r_slope = 8)
      parameter (r_predicted = 9)
c     The good trial in hand, if good_t > 0.
      parameter (r_good_t = 10)
      parameter (r_good_f = 11)
c     The new pair is s_factor*s and y_factor*y, whose product is 1,
c     less s_part and y_part times the last pair on the free set.
      parameter (r_s_factor = 12)
      parameter (r_y_factor = 13)
      parameter (r_s_part = 14)
      parameter (r_y_part = 15)
c     The update of D: its factor, and 1/(s.s/D) after that.
      parameter (r_fit = 16)
      parameter (r_weight = 17)
c     The multiple of D from which the direction starts.
      parameter (r_gamma = 18)

      integer*8 n_ints, n_reals
      parameter (n_ints = 49)
      parameter (n_reals = 18)

      integer*8 phase_start, phase_trial, phase_ended, phase_surveyed
      integer*8 phase_placed, phase_measured, phase_moved
      integer*8 phase_scaled
c     Between calls: waiting for values at the start, or at a trial.
      parameter (phase_start = 0)
      parameter (phase_trial = 1)
      parameter (phase_ended = 2)
c     Within a call: the sweep whose totals are ready.
      parameter (phase_surveyed = 3)
      parameter (phase_placed = 4)
      parameter (phase_measured = 5)
      parameter (phase_moved = 6)
      parameter (phase_scaled = 7)

c     The totals of the pass that measures a trial, whose gradient is
c     g+; s and y are the changes in x and g.
      integer*8 of_failed, of_p, of_q, of_onward, of_sy, of_sds
      integer*8 of_ydy, of_last, of_s_last, of_y_last, of_gnorm
      integer*8 of_far
c     0.g+, which is NaN unless g+ is finite.
      parameter (of_failed = 1)
c     g.s, g+.s, and g+.d over the rows that no bound has clipped.
      parameter (of_p = 2)
      parameter (of_q = 3)
      parameter (of_onward = 4)
c     s.y, s.s/D and y.Dy.
      parameter (of_sy = 5)
      parameter (of_sds = 6)
      parameter (of_ydy = 7)
c     On the free set, with the newest pair (s', y'): s'.y', s.y', y.s'.
      parameter (of_last = 8)
      parameter (of_s_last = 9)
      parameter (of_y_last = 10)
c     Maxima: the projected gradient, and |x| over the rows that move
c     with no bound ahead.
      parameter (of_gnorm = 11)
      parameter (of_far = 12)

c     A pair is used while its s.y on the free set, about 1 at first,
c     exceeds least_sy and wear percent of its churn.  Beyond that it
c     describes another subspace, and its entries of R may cancel.
      integer*8 least_sy_power, wear
      parameter (least_sy_power = -10)
      parameter (wear = 3)
      double precision least_sy, worn
      parameter (least_sy = 10d0**least_sy_power, worn = wear/100d0)
