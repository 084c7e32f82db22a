c     The iteration of M1QN3 (Gilbert and Lemarechal), top to bottom:
c
c        start     survey g; take d = -c*g, or -Hg if there are pairs
c        search    try steps along d until Wolfe's conditions hold
c        conclude  store the pair, update D, test, and take d = -Hg
c
c     It touches few vectors itself: it orders jobs of an arithmetic,
c     exact.f or fast.f.  The rules for the step are in mlis3.f.

      subroutine pyqn_m1qn3_init(iv, rv)
c     Clear the state, and set the constants of version 3.3.
c
c     iv, rv  out  The scalars of m1qn3.inc.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      integer*8 i

      do i = 1, n_ints
         iv(i) = 0
      end do
      do i = 1, n_reals
         rv(i) = 0d0
      end do
      iv(i_request) = ask_values
      iv(i_indic) = 4
      rv(r_omega1) = 1d-4
      rv(r_omega2) = 0.99d0
      rv(r_first_step) = 1d0
      rv(r_max_step) = 1d20
      rv(r_epsilon) = 1d0
      rv(r_delta) = 1d0
      end

      subroutine pyqn_m1qn3(arith, n, x, f, g, iv, rv, w)
c     M1QN3 in reverse communication: run until the caller is needed.
c
c     arith   in      pyqn_m1qn3_exact or pyqn_m1qn3_fast.
c     n       in      The length of x and g.
c     x       in/out  The start, then each trial, then the final point.
c     f, g    in/out  The values at x.  The modern mode only reads them.
c     iv, rv  in/out  The scalars of m1qn3.inc.  Before the first call:
c                     pyqn_m1qn3_init, then the caller's own slots.
c     w       in/out  The arrays, where iv says.
c
c     On return iv(i_request) says what to do before the next call.
c     With ask_done, iv(i_omode) says why the run has ended.
      implicit none
      include 'm1qn3.inc'
      external arith
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*)

      if (iv(i_request) .eq. ask_values) iv(i_accepted) = 0
      iv(i_request) = ask_none
      do while (iv(i_request) .eq. ask_none)
         if (iv(i_job) .ne. job_none) then
            iv(i_stage) = iv(i_stage) + 1
            call arith(n, x, g, iv, rv, w)
         else if (iv(i_phase) .le. phase_cold) then
            call pyqn_m1qn3_start(n, x, f, g, iv, rv, w)
         else if (iv(i_phase) .le. phase_judged) then
            call pyqn_m1qn3_search(n, x, f, g, iv, rv, w)
         else if (iv(i_phase) .le. phase_test) then
            call pyqn_m1qn3_conclude(iv, rv)
         else
            iv(i_request) = ask_done
         end if
      end do
      end

      subroutine pyqn_m1qn3_start(n, x, f, g, iv, rv, w)
c     The phases from the starting point to the first direction.
c     Arguments as in pyqn_m1qn3.
      implicit none
      include 'm1qn3.inc'
      include 'precision.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*)

      logical modern
      double precision pyqn_m1qn3_factor
      external pyqn_m1qn3_factor

      modern = iv(i_mode) .eq. mode_modern
      if (iv(i_phase) .eq. phase_start) then
         iv(i_evaluations) = 1
         rv(r_f) = f
c        A modern caller has put the start in w itself.
         if (.not. modern) call pyqn_copy(n, x, w(iv(i_at_x)))
         call pyqn_copy(n, g, w(iv(i_at_g)))
         call pyqn_m1qn3_order(iv, job_survey, phase_surveyed)

      else if (iv(i_phase) .eq. phase_surveyed) then
         rv(r_first_gnorm) = rv(r_gnorm)
         if (abs(f) .le. largest .and.
     &          abs(rv(r_gnorm)) .le. largest) then
            iv(i_accepted) = 1
            call pyqn_m1qn3_note(iv, note_start, phase_begin)
         else
            call pyqn_m1qn3_stop(iv, 2)
         end if

      else if (iv(i_phase) .eq. phase_begin) then
         if (iv(i_mode) .eq. mode_search) then
            call pyqn_m1qn3_order(iv, job_slope, phase_iterate)
         else if (.not. modern .and. rv(r_gnorm) .lt. 1d-20) then
            call pyqn_m1qn3_stop(iv, 2)
         else if (iv(i_pairs) .gt. 0) then
            call pyqn_m1qn3_order(iv, job_direction, phase_iterate)
         else
            iv(i_phase) = phase_cold
         end if

      else
         iv(i_pairs) = 0
         iv(i_newest) = 0
         rv(r_delta) = 1d0
         rv(r_factor) = pyqn_m1qn3_factor(iv, rv)
         call pyqn_m1qn3_order(iv, job_steepest, phase_iterate)
      end if
      end

      double precision function pyqn_m1qn3_factor(iv, rv)
c     The c of the first direction, d = -c*g, from a survey.
      implicit none
      include 'm1qn3.inc'
      include 'precision.inc'
      include 'common/protocol.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision length, norm

      norm = sqrt(rv(r_gg))
      if (iv(i_mode) .ne. mode_modern .or. rv(r_df1) .gt. 0d0) then
         pyqn_m1qn3_factor = (2d0*rv(r_df1))/(norm*norm)
      else
c        A rule based on f fails near f = 0; this one ignores f.  The
c        squares may have left the range of the numbers.
         length = off_centre*sqrt(rv(r_xx))
         if (.not. (length .gt. 1d0 .and. abs(length) .le. largest))
     &      length = 1d0
         if (.not. (norm .gt. 0d0 .and. abs(norm) .le. largest))
     &      norm = rv(r_gnorm)
         pyqn_m1qn3_factor = length/norm
      end if
      end

      subroutine pyqn_m1qn3_search(n, x, f, g, iv, rv, w)
c     The phases of one line search, from a direction to the point that
c     is accepted.  Arguments as in pyqn_m1qn3.
      implicit none
      include 'm1qn3.inc'
      include 'precision.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*)

      logical modern

      modern = iv(i_mode) .eq. mode_modern
      if (iv(i_phase) .eq. phase_iterate) then
         if (rv(r_slope) .lt. 0d0 .and.
     &       abs(rv(r_slope)) .le. largest) then
            iv(i_iterations) = iv(i_iterations) + 1
            call pyqn_m1qn3_note(iv, note_iteration, phase_search)
         else
            call pyqn_m1qn3_restart(iv, rv, 7)
         end if

      else if (iv(i_phase) .eq. phase_search) then
         call pyqn_mlis3_begin(iv, rv)
         call pyqn_m1qn3_order(iv, job_place, phase_placed)

      else if (iv(i_phase) .eq. phase_placed) then
         if (rv(r_right_t) .gt. 0d0 .and. (iv(i_moved) .eq. 0 .or.
     &       rv(r_right_t) - rv(r_left_t) .lt. rv(r_min_step) .or.
     &       (modern .and. iv(i_cuts) .ge. iv(i_max_trials)))) then
            call pyqn_m1qn3_give_up(n, x, f, g, iv, rv, w, 6)
         else if (.not. modern .and.
     &            iv(i_evaluations) .ge. iv(i_max_evaluations)) then
            call pyqn_m1qn3_give_up(n, x, f, g, iv, rv, w, 5)
         else
            iv(i_phase) = phase_evaluated
            iv(i_request) = ask_values
         end if

      else if (iv(i_phase) .eq. phase_evaluated) then
         iv(i_evaluations) = iv(i_evaluations) + 1
         rv(r_trial_f) = f
         if (iv(i_indic) .eq. 0) then
            call pyqn_m1qn3_stop(iv, 0)
         else if (iv(i_indic) .gt. 0 .and. abs(f) .le. largest) then
            call pyqn_m1qn3_order(iv, job_measure, phase_measured)
         else
            iv(i_phase) = phase_measured
         end if

      else if (iv(i_phase) .eq. phase_measured) then
         call pyqn_mlis3_judge(iv, rv)
         call pyqn_m1qn3_note(iv, note_trial, phase_judged)

      else if (iv(i_verdict) .eq. verdict_accept) then
         rv(r_f) = f
         rv(r_step) = rv(r_trial_t)
         rv(r_left_t) = 0d0
         iv(i_accepted) = 1
         if (iv(i_mode) .eq. mode_search) then
            call pyqn_m1qn3_stop(iv, 1)
         else
            call pyqn_m1qn3_order(iv, job_update, phase_updated)
         end if

      else
c        The modern mode can give a left end back with its gradient.
         if (modern .and. (iv(i_verdict) .eq. verdict_short .or.
     &       iv(i_verdict) .eq. verdict_blocked))
     &      call pyqn_copy(n, g, w(iv(i_at_v)))
         if (iv(i_verdict) .ne. verdict_blocked) then
            call pyqn_m1qn3_order(iv, job_place, phase_placed)
         else if (modern .and. iv(i_pairs) .gt. 0) then
c           The pairs may merely have made d far too short.
            call pyqn_m1qn3_give_up(n, x, f, g, iv, rv, w, 3)
         else
            call pyqn_m1qn3_blocked(n, f, g, iv, rv, w)
         end if
      end if
      end

      subroutine pyqn_m1qn3_blocked(n, f, g, iv, rv, w)
c     The search has reached tmax, and f still falls.  Version 3.3 goes
c     on from there without a pair, which is right if d was merely tiny.
c     So does this, unless f shows that it has no floor.
c     Arguments as in pyqn_m1qn3.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision f, g(n), rv(n_reals), w(*)

c     A move of so many times its size leaves no digit of the iterate.
      double precision far
      parameter (far = 1d16)
      logical gone, straight_again
      double precision pyqn_sup_norm
      external pyqn_sup_norm

      gone = rv(r_dmax) .ge. (far/rv(r_max_step))*
     &       max(1d0, pyqn_sup_norm(n, w(iv(i_at_x))))
      straight_again = rv(r_step) .ge. rv(r_max_step) .and.
     &                 rv(r_trial_slope) .le. rv(r_slope)
      rv(r_step) = rv(r_left_t)
      if (iv(i_mode) .ne. mode_published .or. gone .or.
     &    straight_again) then
         call pyqn_m1qn3_stop(iv, 3)
      else
         rv(r_f) = f
         call pyqn_copy(n, g, w(iv(i_at_g)))
         call pyqn_m1qn3_order(iv, job_survey, phase_updated)
      end if
      end

      subroutine pyqn_m1qn3_give_up(n, x, f, g, iv, rv, w, omode)
c     Leave a line search at its left end, the last point that passed
c     the test of decrease.
c
c     omode  in  Why: 3, 5 or 6, as in the manual.
c     The other arguments are those of pyqn_m1qn3.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*)
      integer omode

      integer code

      code = omode
      if (omode .eq. 6 .and. iv(i_right_indic) .lt. 0)
     &   code = int(iv(i_right_indic))

      if (iv(i_mode) .ne. mode_modern) then
         rv(r_step) = rv(r_left_t)
         f = rv(r_left_f)
         call pyqn_copy(n, w(iv(i_at_x)), x)
         if (rv(r_left_t) .gt. 0d0) then
            call pyqn_axpy(n, rv(r_left_t), w(iv(i_at_d)), x)
         else
            call pyqn_copy(n, w(iv(i_at_g)), g)
         end if
         call pyqn_m1qn3_stop(iv, code)
         return
      end if

      if (rv(r_left_t) .gt. 0d0 .and. rv(r_left_f) .lt. rv(r_f)) then
c        Progress, though with no pair to learn from.
         call pyqn_axpy(n, rv(r_left_t), w(iv(i_at_d)), w(iv(i_at_x)))
         call pyqn_copy(n, w(iv(i_at_v)), w(iv(i_at_g)))
         rv(r_f) = rv(r_left_f)
         rv(r_step) = rv(r_left_t)
         iv(i_accepted) = 1
         iv(i_verdict) = verdict_accept
      end if
      rv(r_left_t) = 0d0
      call pyqn_m1qn3_restart(iv, rv, code)
      end

      subroutine pyqn_m1qn3_conclude(iv, rv)
c     The phases that end an iteration.  The tests follow the update, so
c     that a warm restart continues the same sequence.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      if (iv(i_phase) .eq. phase_updated) then
         if (rv(r_ys) .gt. 0d0 .or.
     &       iv(i_verdict) .eq. verdict_blocked) then
            rv(r_epsilon) = rv(r_gnorm)/rv(r_first_gnorm)
            call pyqn_m1qn3_note(iv, note_update, phase_test)
         else
            call pyqn_m1qn3_restart(iv, rv, 7)
         end if
      else if (iv(i_mode) .eq. mode_modern) then
         call pyqn_m1qn3_order(iv, job_direction, phase_iterate)
      else if (rv(r_epsilon) .lt. rv(r_epsg)) then
         call pyqn_m1qn3_stop(iv, 1)
      else if (iv(i_iterations) .ge. iv(i_max_iterations)) then
         call pyqn_m1qn3_stop(iv, 4)
      else
         call pyqn_m1qn3_order(iv, job_direction, phase_iterate)
      end if
      end

      subroutine pyqn_m1qn3_restart(iv, rv, omode)
c     The direction has led nowhere.  The modern mode forgets its pairs
c     and tries the gradient, unless it has just done so from this
c     iterate.  Otherwise the run ends with omode.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)
      integer omode

      if (iv(i_mode) .eq. mode_modern .and. (iv(i_pairs) .gt. 0 .or.
     &    iv(i_verdict) .eq. verdict_accept)) then
         iv(i_verdict) = verdict_none
c        df1 spoke of the starting point only.
         rv(r_df1) = 0d0
         call pyqn_m1qn3_order(iv, job_survey, phase_cold)
      else
         call pyqn_m1qn3_stop(iv, omode)
      end if
      end

      subroutine pyqn_m1qn3_order(iv, job, phase)
c     Have the arithmetic do a job, and go on at a phase after it.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints), job, phase

      iv(i_job) = job
      iv(i_stage) = 0
      iv(i_phase) = phase
      end

      subroutine pyqn_m1qn3_note(iv, note, phase)
c     Let a published interface print or call the simulator with
c     indic = 1, and go on at a phase after it.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints), note, phase

      iv(i_note) = note
      iv(i_phase) = phase
      if (iv(i_mode) .ne. mode_modern) iv(i_request) = ask_note
      end

      subroutine pyqn_m1qn3_stop(iv, omode)
c     End the run with an output mode of the manual.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      integer omode

      iv(i_omode) = omode
      iv(i_phase) = phase_ended
      end
