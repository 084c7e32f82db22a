c     The stop, which has no units: every test compares a decrease of f
c     with f, with its decrease so far, or with its noise.

      double precision function pyqn_lbfgs_noise(rv)
c     The noise in f at the iterate: as measured, or its rounding.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'precision.inc'
      double precision rv(n_reals)

      pyqn_lbfgs_noise =
     &   max(rv(r_noise), 2d0*roundoff*abs(rv(r_f)), 1d-300)
      end

      double precision function pyqn_lbfgs_small(rv)
c     The greatest decrease that does not matter.  A constant added to f
c     cannot raise it above a share of the decrease so far.
      implicit none
      include 'lbfgs/lbfgs.inc'
      double precision rv(n_reals)

      double precision share
      parameter (share = 1d-9)
      double precision pyqn_lbfgs_noise
      external pyqn_lbfgs_noise

      pyqn_lbfgs_small = max(share*min(abs(rv(r_f)), rv(r_gained)),
     &   pyqn_lbfgs_noise(rv)/100d0)
      end

      subroutine pyqn_lbfgs_note(f, p, q, iv, rv)
c     Count a step to the value f, with the slopes p and q at its ends.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision f, p, q, rv(n_reals)

      double precision gain, noise, pyqn_lbfgs_noise
      external pyqn_lbfgs_noise

      noise = pyqn_lbfgs_noise(rv)
      gain = rv(r_f) - f
      if (gain .le. 4d0*noise) gain = max(-(p + q)/2d0, 0d0)
      if (rv(r_f) - f .gt. 100d0*noise) then
         iv(i_failures) = 0
c        Most noise is rounding, which shrinks with f.
         if (abs(f) .lt. abs(rv(r_f)))
     &      rv(r_noise) = rv(r_noise)*abs(f/rv(r_f))
      end if
      rv(r_lowest) = min(rv(r_lowest), f)

      iv(i_iterations) = iv(i_iterations) + 1
      iv(i_quiet) = iv(i_quiet) + 1
      iv(i_unseen) = 1
      iv(i_was_still) = iv(i_still)
      rv(r_last_gain) = gain
      rv(r_gained) = rv(r_gained) + gain
      rv(r_recent) = rv(r_recent) + gain
      rv(r_since_half) = rv(r_since_half) + gain
      rv(r_since_quarter) = rv(r_since_quarter) + gain
      if (iand(iv(i_iterations), iv(i_iterations) - 1) .eq. 0) then
         rv(r_since_quarter) = rv(r_since_half)
         rv(r_since_half) = 0d0
      end if
      end

      subroutine pyqn_lbfgs_unsettle(iv, rv)
c     f has fallen by a share that matters: begin to wait anew.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'precision.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      iv(i_level) = level_going
      iv(i_confirmed) = level_going
      iv(i_probing) = 0
      iv(i_quiet) = 0
      iv(i_stall) = 0
      rv(r_recent) = 0d0
      rv(r_low_hope) = largest
      rv(r_stall_gnorm) = largest
      rv(r_stall_hope) = largest
      end

      subroutine pyqn_lbfgs_review(iv, rv)
c     With the direction from a new iterate in hand, set i_level.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

c     The model may not yet know of a flat valley.  So it is believed at
c     once only if its hope is a share quick of what matters; and f has
c     vanished only at this share of its decrease since early in the
c     run.  Up to a few variables, more iterations cost little.
      integer*8 few
      parameter (few = 30)
      double precision quick(2), vanished(2)
      data quick /1d-8, 1d-4/, vanished /1d-17, 1d-10/
      integer*8 window, kind
      double precision hope, small, pyqn_lbfgs_small
      logical still, settled
      external pyqn_lbfgs_small

      hope = -rv(r_first_t)*rv(r_slope)/2d0
      rv(r_hope) = hope
      if (iv(i_unseen) .eq. 0) return
      iv(i_unseen) = 0
      small = pyqn_lbfgs_small(rv)
      kind = 1
      if (iv(i_size) .gt. few) kind = 2
      still = iv(i_still) .ne. 0 .and. iv(i_was_still) .ne. 0
      if (max(abs(rv(r_f)), hope) .le.
     &    vanished(kind)*rv(r_since_quarter)) then
         small = vanished(kind)*rv(r_since_quarter)
         settled = rv(r_last_gain) .le. 1d4*small
      else
         settled = hope .le. quick(kind)*small .and.
     &      rv(r_last_gain) .le. small
      end if
      if (max(rv(r_recent), hope) .gt. small .and. .not. still)
     &   call pyqn_lbfgs_unsettle(iv, rv)

c     A hope that has begun to grow again tells of such a valley.
      window = max(5, min(iv(i_size), 10), iv(i_iterations)/10)
      if (iand(iv(i_without), rule_window) .ne. 0) window = 1
      settled = settled .or. iv(i_quiet) .ge. window
      settled = settled .and. hope .le. rv(r_low_hope) .or. still
      rv(r_low_hope) = min(rv(r_low_hope), hope)
      if (settled .and. hope .ge. 0d0 .and. iv(i_steeps) .eq. 0)
     &   iv(i_level) = max(iv(i_level), level_settled)
      call pyqn_lbfgs_watch(still, iv, rv)
      end

      subroutine pyqn_lbfgs_watch(still, iv, rv)
c     Once f cannot show what is left, the run goes on by the slopes for
c     as long as the gradient falls.  It need not fall at every step, so
c     be patient, unless the pairs contradict each other: then the
c     gradient itself is noise.
      implicit none
      include 'lbfgs/lbfgs.inc'
      logical still
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      integer*8 patience, contradiction
      parameter (patience = 30, contradiction = 6)
      double precision enough, pyqn_lbfgs_noise
      logical clean
      external pyqn_lbfgs_noise

      clean = iv(i_clean) .ne. 0 .and. .not. still
      enough = 0.5d0
      if (clean) enough = 0.999d0
      if ((rv(r_hope) .gt. 10d0*pyqn_lbfgs_noise(rv) .and. .not. still)
     &    .or. rv(r_gnorm) .lt. enough*rv(r_stall_gnorm)
     &    .or. rv(r_hope) .lt. 0.25d0*rv(r_stall_hope)) then
         iv(i_stall) = 0
         rv(r_stall_gnorm) = min(rv(r_stall_gnorm), rv(r_gnorm))
         rv(r_stall_hope) = min(rv(r_stall_hope), rv(r_hope))
      else if (clean) then
         iv(i_stall) = iv(i_stall) + 1
      else
         iv(i_stall) = iv(i_stall) + contradiction
      end if
      if (iv(i_stall) .ge. patience + iv(i_iterations)/10)
     &   iv(i_level) = level_exhausted
      end

      logical function pyqn_lbfgs_spent(iv, rv)
c     Whether a search that has failed had nothing to find: the model
c     promised nothing that matters or that f could show, or the slope
c     turns within the rounding of x.  A search without pairs after one
c     with them promises little only because it knows little.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision pyqn_lbfgs_noise, pyqn_lbfgs_small
      logical pyqn_finite
      external pyqn_lbfgs_noise, pyqn_lbfgs_small, pyqn_finite

      pyqn_lbfgs_spent = abs(rv(r_hope)) .le.
     &   max(10d0*pyqn_lbfgs_noise(rv), pyqn_lbfgs_small(rv))
      if (iv(i_failures) .gt. 0 .and. iv(i_pairs) .eq. 0)
     &   pyqn_lbfgs_spent = .false.
      if (iv(i_still) .ne. 0 .and. rv(r_last_q) .gt. 0d0 .or.
     &    iv(i_level) .ne. level_going) pyqn_lbfgs_spent = .true.
c     Beyond a fence of failed evaluations, anything may lie.
      if (.not. pyqn_finite(rv(r_miss)) .and. .not.
     &    (rv(r_last_q) .gt. 0d0) .and. iv(i_level) .eq. level_going)
     &   pyqn_lbfgs_spent = .false.
      end

      subroutine pyqn_lbfgs_probe(n, x, iv, rv, w)
c     A variable whose gradient never fell may only have been scaled too
c     small.  Before the end is claimed, search along those alone.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), rv(n_reals), w(*)

      integer*8 none, one
      parameter (none = 0, one = 1)
      external pyqn_lbfgs_probe_rows

      call pyqn_sweep_all(pyqn_lbfgs_probe_rows, one, none,
     &   n, x, w(iv(i_at_g)), iv, rv, w)
      iv(i_phase) = phase_probed
      end

      subroutine pyqn_lbfgs_probe_rows(first, rows, x, g, iv, rv, w,
     &   part)
c     A kernel.  d = -Dg on the idle variables that no bound stops, and
c     zero elsewhere; the sum g.d.  If D is a scalar all count as idle,
c     so that x stays in the span of the gradients.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      double precision fallen
      parameter (fallen = 1d-4)
      integer*8 i
      double precision d, room

      do i = first, first + rows - 1
         d = -abs(w(iv(i_at_scale) + i))*g(i+1)
         if (abs(g(i+1)) .le. fallen*abs(w(iv(i_at_first_g) + i)) .and.
     &       iv(i_scalar) .eq. 0) d = 0d0
         if (w(iv(i_at_scale) + i) .lt. 0d0 .and.
     &       iv(i_flavour) .ge. flavour_boxed) then
            if (d .gt. 0d0) then
               room = w(iv(i_at_upper) + i + first*(iv(i_upper_step)-1))
            else
               room = w(iv(i_at_lower) + i + first*(iv(i_lower_step)-1))
            end if
            if (abs(room - w(iv(i_at_x) + i)) .le. abs(d)) d = 0d0
         end if
         w(iv(i_at_d) + i) = d
         part(1,1) = part(1,1) + d*g(i+1)
      end do
      end

      double precision function pyqn_lbfgs_worthwhile(rv)
c     The decrease by which a probe shows that the run has not ended.
      implicit none
      include 'lbfgs/lbfgs.inc'
      double precision rv(n_reals)

      double precision pyqn_lbfgs_noise, pyqn_lbfgs_small
      external pyqn_lbfgs_noise, pyqn_lbfgs_small

      pyqn_lbfgs_worthwhile =
     &   max(100d0*pyqn_lbfgs_noise(rv), pyqn_lbfgs_small(rv))
      end

      subroutine pyqn_lbfgs_send_probe(iv, rv, p, slope)
c     Place the probe where the gradient promises four times what is
c     worthwhile; but no further than a hundredth of the way that the
c     run has come, should D be right after all.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), p(n_figures), slope

      double precision gain, pyqn_lbfgs_worthwhile
      external pyqn_lbfgs_worthwhile

      if (slope .lt. 0d0 .and.
     &    iand(iv(i_without), rule_probe) .eq. 0) then
         gain = pyqn_lbfgs_worthwhile(rv)
         rv(r_slope) = slope
         iv(i_probing) = 1
         call pyqn_lbfgs_open(iv, rv, min(-4d0*gain/slope,
     &      sqrt(max(1d-4*rv(r_gained), gain))/sqrt(-slope)))
         call pyqn_lbfgs_place(pass_place, iv, rv, p)
      else
         call pyqn_lbfgs_confirm(iv, rv, p)
      end if
      end

      subroutine pyqn_lbfgs_judge_probe(n, x, f, iv, rv, w, totals)
c     Go on from the probe, or send it further, or confirm the end.
c
c     totals  in  Those of the first pass.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'common/protocol.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, rv(n_reals), w(*), totals(*)

      integer*8 none
      parameter (none = 0)
      double precision change, p, q, gain
      double precision pyqn_lbfgs_stretch, pyqn_lbfgs_worthwhile
      external pyqn_lbfgs_stretch, pyqn_lbfgs_worthwhile
      external pyqn_lbfgs_boost_rows

      change = f - rv(r_f)
      p = rv(r_predicted)
      q = pyqn_lbfgs_stretch(iv, rv)*totals(of_eg)
      gain = pyqn_lbfgs_worthwhile(rv)

      if (-change .gt. gain .and. change + 0d0*q .ge. 1.5d0*min(p, q))
     &   then
c        Enlarge the units of those variables, and take the step.
         iv(i_pairs) = 0
         call pyqn_lbfgs_unsettle(iv, rv)
         call pyqn_sweep_all(pyqn_lbfgs_boost_rows, none, none,
     &      n, x, w(iv(i_at_g)), iv, rv, w)
         rv(r_slope) = rv(r_t)*rv(r_slope)
         rv(r_t) = 1d0
         iv(i_phase) = phase_boosted

      else if (q .lt. p/2d0 .and. -rv(r_t)*rv(r_slope) .lt. 3d0*gain
     &      .and. iv(i_cuts) .eq. 0 .and.
     &      iv(i_trials) .lt. iv(i_max_trials)) then
         rv(r_t) = min(1d3*rv(r_t), -4d0*gain/rv(r_slope))
         call pyqn_lbfgs_place(pass_place, iv, rv, w(iv(i_at_figures)))

      else if (-p .gt. gain .and. q .gt. -0.1d0*p .and.
     &      abs(change - q) .lt. 0.2d0*(q - p)) then
c        The slope has jumped at once, and stayed: f has a kink here.
         call pyqn_lbfgs_end(iv, halt_search)

      else
         call pyqn_lbfgs_confirm(iv, rv, w(iv(i_at_figures)))
      end if
      end

      subroutine pyqn_lbfgs_boost_rows(first, rows, x, g, iv, rv, w,
     &   part)
c     A kernel.  Take the probe's t into d, and into D where d is not 0.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'kernels/range.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 i, at

      do i = first, first + rows - 1
         at = iv(i_at_scale) + i
         if (abs(w(iv(i_at_d) + i)) .gt. 0d0 .or. iv(i_scalar) .ne. 0)
     &      w(at) = min(max(rv(r_t), 1d0)*abs(w(at)), most_scale)
         w(iv(i_at_d) + i) = rv(r_t)*w(iv(i_at_d) + i)
      end do
      end

      subroutine pyqn_lbfgs_confirm(iv, rv, p)
c     The probe has found nothing: let the verdict out.  The caller may
c     want more, so make the direction again.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), p(n_figures)

      iv(i_probing) = 0
      iv(i_confirmed) = iv(i_level)
      call pyqn_lbfgs_aim(iv, rv, p)
      end
