c     A variable that seems to have nothing to gain may only have been
c     scaled too small.  Before the end is claimed, probes look for it.

      subroutine pyqn_lbfgs_probe(kind, n, x, iv, rv, w)
c     Make the direction of probe_idle or probe_sized.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 kind, n, iv(n_ints)
      double precision x(n), rv(n_reals), w(*)

      integer*8 none, one
      parameter (none = 0, one = 1)
      external pyqn_lbfgs_probe_rows

      iv(i_probing) = kind
      call pyqn_sweep_all(pyqn_lbfgs_probe_rows, one, none,
     &   n, x, w(iv(i_at_g)), iv, rv, w)
      iv(i_phase) = phase_probed
      end

      subroutine pyqn_lbfgs_probe_rows(first, rows, x, g, iv, rv, w,
     &   part)
c     A kernel.  d = -Dg on the idle variables that no bound stops, and
c     zero elsewhere; the sum g.d.  If D is a scalar all count as idle,
c     so that x stays in the span of the gradients.  For probe_sized all
c     do, and D is x**2 over the worthwhile decrease.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

c     A variable is idle if its gradient has not fallen to this share of
c     the first; or if, in its present unit, that first one could have
c     made only this share of an average variable's gain.
      double precision fallen, slight
      parameter (fallen = 1d-4, slight = 1d-6)
      integer*8 i, at
      logical held
      double precision least, gain, xi, scale, began, d
      double precision pyqn_lbfgs_worthwhile
      external pyqn_lbfgs_worthwhile

      gain = pyqn_lbfgs_worthwhile(iv, rv)
      least = slight*rv(r_gained)/dble(iv(i_size))
      do i = first, first + rows - 1
         xi = w(iv(i_at_x) + i)
         held = w(iv(i_at_scale) + i) .lt. 0d0
         if (iv(i_probing) .eq. probe_sized) then
            d = -((xi*g(i+1))/gain)*xi
            if (held) d = 0d0
         else
            scale = abs(w(iv(i_at_scale) + i))
            began = abs(w(iv(i_at_first_g) + i))
            d = -scale*g(i+1)
            if (abs(g(i+1)) .le. fallen*began .and. iv(i_scalar) .eq. 0
     &          .and. (scale*began)*began .ge. least) d = 0d0
            if (held .and. iv(i_flavour) .ge. flavour_boxed) then
               at = iv(i_at_lower) + first*(iv(i_lower_step) - 1)
               if (d .gt. 0d0)
     &            at = iv(i_at_upper) + first*(iv(i_upper_step) - 1)
               if (abs(w(at+i) - xi) .le. abs(d)) d = 0d0
            end if
         end if
         w(iv(i_at_d) + i) = d
         part(1,1) = part(1,1) + d*g(i+1)
      end do
      end

      double precision function pyqn_lbfgs_worthwhile(iv, rv)
c     The decrease by which a probe shows that the run has not ended.
c     An f that is all but zero can always fall by a share of itself.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision f, zero, least, pyqn_lbfgs_vanishing
      double precision pyqn_lbfgs_noise, pyqn_lbfgs_small
      external pyqn_lbfgs_noise, pyqn_lbfgs_small, pyqn_lbfgs_vanishing

      f = abs(rv(r_f))
      zero = pyqn_lbfgs_vanishing(iv)**2*rv(r_gained)
      least = 0d0
      if (f .le. zero .and. iv(i_level) .ne. level_exhausted) then
         least = zero
      else if (f .le. cancelled*rv(r_gained) .and.
     &         iv(i_probing) .ne. probe_sized) then
         least = f/100d0
      end if
      pyqn_lbfgs_worthwhile =
     &   max(100d0*pyqn_lbfgs_noise(rv), pyqn_lbfgs_small(rv), least)
      end

      subroutine pyqn_lbfgs_send_probe(iv, rv, p, slope)
c     Place the probe where the gradient promises four times what is
c     worthwhile; but no further than a hundredth of the way that the
c     run has come, should D be right after all.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), p(n_figures), slope

c     probe_sized is sent only if it changes x by a share between these:
c     less is lost in rounding, and more shows that g is small.
      double precision finest, widest
      parameter (finest = 1d-13, widest = 1d-6)
      double precision gain, share, pyqn_lbfgs_worthwhile
      logical useful
      external pyqn_lbfgs_worthwhile

      gain = pyqn_lbfgs_worthwhile(iv, rv)
      useful = slope .lt. 0d0 .and.
     &   iand(iv(i_without), rule_probe) .eq. 0
      if (useful .and. iv(i_probing) .eq. probe_sized) then
         share = 4d0*sqrt(-gain/slope)
         useful = share .gt. finest .and. share .lt. widest
      end if

      if (useful) then
         rv(r_slope) = slope
         call pyqn_lbfgs_open(iv, rv, min(-4d0*gain/slope,
     &      sqrt(max(1d-4*rv(r_gained), gain))/sqrt(-slope)))
         call pyqn_lbfgs_place(pass_place, iv, rv, p)
      else
         call pyqn_lbfgs_confirm(iv, rv, p)
      end if
      end

      subroutine pyqn_lbfgs_judge_probe(n, x, f, g, iv, rv, w, totals)
c     Go on from the probe, or send it further, or confirm the end.
c
c     totals  in  Those of the first pass.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'common/protocol.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*), totals(*)

      double precision blind, coarsest
      parameter (blind = 1d4, coarsest = 1d-3)
      integer*8 none, one, most_boosts
      parameter (none = 0, one = 1, most_boosts = 3)
      double precision change, p, q, gain
      logical found
      double precision pyqn_lbfgs_stretch, pyqn_lbfgs_worthwhile
      external pyqn_lbfgs_stretch, pyqn_lbfgs_worthwhile
      external pyqn_lbfgs_boost_rows, pyqn_lbfgs_narrow_rows

      change = f - rv(r_f)
      p = rv(r_predicted)
      q = pyqn_lbfgs_stretch(iv, rv)*totals(of_eg)
      gain = pyqn_lbfgs_worthwhile(iv, rv)

c     An early fall may be luck: if it beats the slopes, or x hardly
c     moved.
      found = iv(i_skips) .eq. 0 .and. change .ge. 1.5d0*min(p, q)
      if (iv(i_trials) .gt. 2) found = q .lt. p/2d0 .or.
     &   change .ge. 1.5d0*min(p, q)
      if (found .and. 0d0*q - change .gt. gain) then
c        Enlarge the units of those variables, and take the step.
         iv(i_pairs) = 0
         rv(r_since_half) = 0d0
         rv(r_since_quarter) = 0d0
         call pyqn_sweep_all(pyqn_lbfgs_boost_rows, none, none,
     &      n, x, w(iv(i_at_g)), iv, rv, w)
         call pyqn_lbfgs_unsettle(iv, rv)
         rv(r_slope) = rv(r_t)*rv(r_slope)
         rv(r_t) = 1d0
         iv(i_phase) = phase_boosted

      else if (iv(i_probing) .eq. probe_sized) then
         call pyqn_lbfgs_confirm(iv, rv, w(iv(i_at_figures)))

      else if (q .lt. p/2d0 .and. iv(i_cuts) .eq. 0 .and.
     &      iv(i_trials) .lt. iv(i_max_trials) .and.
     &      -rv(r_t)*rv(r_slope) .lt. max(3d0*gain,
     &      coarsest*max(abs(rv(r_f)), rv(r_gained)))) then
c        The slope leads on, and f may be noisier than has been seen.
         rv(r_t) = 30d0*rv(r_t)
         call pyqn_lbfgs_place(pass_place, iv, rv, w(iv(i_at_figures)))

      else if (-p .gt. gain .and. q .gt. -0.1d0*p .and.
     &      q .lt. -1d3*p .and. abs(change - q) .lt. 0.2d0*(q - p) .and.
     &      iv(i_skips) .eq. 0) then
c        The slope has jumped at once, and stayed: f has a kink here.
         call pyqn_lbfgs_end(iv, halt_search)

      else if (q .gt. p/2d0 .and. -rv(r_t)*p .gt. blind*(q - p) .and.
     &      iv(i_boosts) .lt. most_boosts .and. iv(i_skips) .eq. 0) then
c        By their curvature, the model was blind to those variables, and
c        so to any valley that they share with the others.
         iv(i_boosts) = iv(i_boosts) + 1
         rv(r_t) = rv(r_t)*(p/(p - q))
         call pyqn_lbfgs_unsettle(iv, rv)
         call pyqn_sweep_all(pyqn_lbfgs_boost_rows, none, none,
     &      n, x, w(iv(i_at_g)), iv, rv, w)
         iv(i_phase) = phase_scaled

      else if (iv(i_probing) .eq. probe_idle .and.
     &         iv(i_scalar) .eq. 0) then
c        Variables that were not idle may have spoilt it for the others.
         iv(i_probing) = probe_narrow
         call pyqn_sweep_all(pyqn_lbfgs_narrow_rows, one, none,
     &      n, x, g, iv, rv, w)
         iv(i_phase) = phase_probed

      else
         call pyqn_lbfgs_confirm(iv, rv, w(iv(i_at_figures)))
      end if
      end

      subroutine pyqn_lbfgs_narrow_rows(first, rows, x, g, iv, rv, w,
     &   part)
c     A kernel.  Keep in d the variables whose gradient g at the probe
c     has neither turned nor grown by a factor; the sum of their slopes.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      double precision factor
      parameter (factor = 4d0)
      integer*8 i
      double precision before, after

      do i = first, first + rows - 1
         before = w(iv(i_at_d) + i)*w(iv(i_at_g) + i)
         after = w(iv(i_at_d) + i)*g(i+1)
         if (after .lt. 0d0 .and. after .gt. factor*before) then
            part(1,1) = part(1,1) + before
         else
            w(iv(i_at_d) + i) = 0d0
         end if
      end do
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
      double precision d, scale

      do i = first, first + rows - 1
         at = iv(i_at_scale) + i
         d = w(iv(i_at_d) + i)
         if (abs(d) .gt. 0d0 .or. iv(i_scalar) .ne. 0) then
            scale = max(rv(r_t), 1d0)*abs(w(at))
            if (iv(i_probing) .eq. probe_sized)
     &         scale = max(abs((rv(r_t)*d)/g(i+1)), least_scale)
            w(at) = sign(min(scale, most_scale), w(at))
         end if
         w(iv(i_at_d) + i) = rv(r_t)*d
      end do
      end

      subroutine pyqn_lbfgs_confirm(iv, rv, p)
c     The probe has found nothing: let the verdict out.  The caller may
c     want more, so make the direction again.  But first look without D,
c     which may have gone wild; unless f is vanishing, and so can always
c     fall by a share of itself.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), p(n_figures)

      double precision pyqn_lbfgs_nothing
      logical vanished
      external pyqn_lbfgs_nothing

      vanished = abs(rv(r_f)) .le. pyqn_lbfgs_nothing(iv, rv)
      if (iv(i_probing) .ne. probe_sized .and. iv(i_scalar) .eq. 0 .and.
     &    (iv(i_level) .eq. level_exhausted .or. .not. vanished)) then
         iv(i_phase) = phase_doubting
      else
         iv(i_probing) = probe_none
         iv(i_confirmed) = iv(i_level)
         call pyqn_lbfgs_aim(iv, rv, p)
      end if
      end
