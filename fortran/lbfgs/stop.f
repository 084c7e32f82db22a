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

      double precision function pyqn_lbfgs_vanishing(iv)
c     The share of pyqn_lbfgs_nothing.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)

      pyqn_lbfgs_vanishing = 1d-20
      if (iv(i_size) .gt. few) pyqn_lbfgs_vanishing = 1d-10
      end

      double precision function pyqn_lbfgs_nothing(iv, rv)
c     The size at which f has vanished: a share of its decrease since
c     early in the run, or the square of that share of the whole.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision share, pyqn_lbfgs_vanishing
      external pyqn_lbfgs_vanishing

      share = pyqn_lbfgs_vanishing(iv)
      pyqn_lbfgs_nothing =
     &   share*max(rv(r_since_quarter), share*rv(r_gained))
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
      iv(i_probing) = probe_none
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
c     once only if its hope is a share quick of what matters.
      integer*8 window
      double precision quick, hope, small, nothing
      double precision pyqn_lbfgs_small, pyqn_lbfgs_nothing
      logical still, settled
      external pyqn_lbfgs_small, pyqn_lbfgs_nothing

      hope = -max(rv(r_first_t), 1d0)*rv(r_slope)/2d0
      rv(r_hope) = hope
      if (iv(i_unseen) .eq. 0) return
      iv(i_unseen) = 0
      small = pyqn_lbfgs_small(rv)
      quick = 1d-8
      if (iv(i_size) .gt. few) quick = 1d-4
      still = iv(i_still) .ne. 0 .and. iv(i_was_still) .ne. 0
      nothing = pyqn_lbfgs_nothing(iv, rv)
      if (max(abs(rv(r_f)), hope) .le. nothing) then
         small = nothing
         settled = rv(r_last_gain) .le. 1d4*small
      else
         settled = hope .le. quick*small .and.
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
      logical idle, turned, vanished
      external pyqn_lbfgs_noise, pyqn_lbfgs_small

      idle = abs(rv(r_hope)) .le.
     &   max(10d0*pyqn_lbfgs_noise(rv), pyqn_lbfgs_small(rv))
      turned = rv(r_last_q) .gt. 0d0
      vanished =
     &   max(abs(rv(r_f)), abs(rv(r_hope))) .le. cancelled*rv(r_gained)

      if (turned .and. iv(i_still) .ne. 0) then
         pyqn_lbfgs_spent = .true.
      else if (iv(i_fenced) .ne. 0 .and. .not. (turned .and. idle)) then
c        Beyond a fence of failed evaluations, anything may lie.
         pyqn_lbfgs_spent = idle .and. iv(i_level) .ne. level_going
      else
         pyqn_lbfgs_spent = vanished .or. iv(i_level) .ne. level_going
     &      .or. idle .and. (iv(i_failures) .eq. 0 .or.
     &      iv(i_pairs) .gt. 0)
      end if
      end
