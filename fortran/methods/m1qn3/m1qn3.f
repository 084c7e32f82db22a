c     The iteration of M1QN3 (Gilbert and Lemarechal), top to bottom:
c
c        start     survey g; take d = -c*g, or -Hg if there are pairs
c        search    try steps along d until Wolfe's conditions hold
c        conclude  store the pair, update D, test, and take d = -Hg
c
c     It orders its work on vectors as jobs of exact.f, and has the
c     steps of its search from mlis3.f.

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

      subroutine pyqn_m1qn3(n, iv, rv, w, f, g, x)
c     M1QN3 in reverse communication: run until the caller is needed.
c
c     n       in      The length of x and g.
c     iv, rv  in/out  The scalars of m1qn3.inc.  Before the first call:
c                     pyqn_m1qn3_init, then the caller's own slots.
c     w       in/out  The arrays, where iv says.
c     f, g    in/out  The values at x.
c     x       in/out  The start, then each trial, then the final point.
c
c     On return iv(i_request) says what to do before the next call.
c     With ask_done, iv(i_omode) says why the run has ended.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision rv(n_reals), w(*), f, g(n), x(n)

      iv(i_request) = ask_none
      do while (iv(i_request) .eq. ask_none)
         if (iv(i_job) .ne. job_none) then
            iv(i_stage) = iv(i_stage) + 1
            call pyqn_m1qn3_exact(n, x, g, iv, rv, w)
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
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*)

c     The manual calls a start with a smaller gradient almost optimal.
      double precision least_gnorm
      parameter (least_gnorm = 1d-20)
      logical pyqn_both_finite
      double precision pyqn_m1qn3_factor
      external pyqn_both_finite, pyqn_m1qn3_factor

      if (iv(i_phase) .eq. phase_start) then
         iv(i_evaluations) = 1
         rv(r_f) = f
         call pyqn_copy(n, x, w(iv(i_at_x)))
         call pyqn_copy(n, g, w(iv(i_at_g)))
         call pyqn_m1qn3_order(iv, job_survey, phase_surveyed)

      else if (iv(i_phase) .eq. phase_surveyed) then
         rv(r_first_gnorm) = rv(r_gnorm)
         if (pyqn_both_finite(f, rv(r_gnorm))) then
            call pyqn_m1qn3_note(iv, note_start, phase_begin)
         else
            call pyqn_m1qn3_stop(iv, omode_input)
         end if

      else if (iv(i_mode) .eq. mode_search) then
         call pyqn_m1qn3_order(iv, job_slope, phase_iterate)
      else if (rv(r_gnorm) .lt. least_gnorm) then
         call pyqn_m1qn3_stop(iv, omode_input)
      else if (iv(i_pairs) .gt. 0) then
         call pyqn_m1qn3_order(iv, job_direction, phase_iterate)
      else
         call pyqn_m1qn3_cold(pyqn_m1qn3_factor(rv(r_df1), rv(r_gg)),
     &      iv, rv)
      end if
      end

      double precision function pyqn_m1qn3_factor(df1, gg)
c     The c for which -c*g leads to the bottom of a parabola that falls
c     by df1.  gg is <g,g>; version 3.3 squares its root.
      implicit none
      double precision df1, gg

      pyqn_m1qn3_factor = (2d0*df1)/(sqrt(gg)*sqrt(gg))
      end

      subroutine pyqn_m1qn3_cold(c, iv, rv)
c     Begin with no pairs and D = I, along d = -c*g.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      double precision c, rv(n_reals)

      iv(i_pairs) = 0
      iv(i_newest) = 0
      rv(r_delta) = 1d0
      rv(r_factor) = c
      call pyqn_m1qn3_order(iv, job_steepest, phase_iterate)
      end

      subroutine pyqn_m1qn3_search(n, x, f, g, iv, rv, w)
c     The phases of one line search, from a direction to the point that
c     is accepted.  Arguments as in pyqn_m1qn3.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*)

      logical pyqn_mlis3_downhill
      integer pyqn_mlis3_omode
      double precision pyqn_mlis3_first, pyqn_sup_norm
      external pyqn_mlis3_downhill, pyqn_mlis3_omode, pyqn_mlis3_first
      external pyqn_sup_norm

      if (iv(i_phase) .eq. phase_iterate) then
         if (pyqn_mlis3_downhill(rv(r_slope))) then
            iv(i_iterations) = iv(i_iterations) + 1
            call pyqn_m1qn3_note(iv, note_iteration, phase_search)
         else
            call pyqn_m1qn3_stop(iv, omode_uphill)
         end if

      else if (iv(i_phase) .eq. phase_search) then
         rv(r_dmax) = pyqn_sup_norm(n, w(iv(i_at_d)))
         rv(r_min_step) = rv(r_dxmin)/rv(r_dmax)
         call pyqn_mlis3_begin(pyqn_mlis3_first(rv(r_f), rv(r_slope),
     &      max(rv(r_first_step), rv(r_min_step)), rv(r_max_step)),
     &      iv, rv)
         call pyqn_m1qn3_order(iv, job_place, phase_placed)

      else if (iv(i_phase) .eq. phase_placed) then
         if (rv(r_right_t) .gt. 0d0 .and. (iv(i_moved) .eq. 0 .or.
     &       rv(r_right_t) - rv(r_left_t) .lt. rv(r_min_step))) then
            call pyqn_m1qn3_give_up(n, x, f, g, iv, rv, w,
     &         pyqn_mlis3_omode(iv(i_right_indic)))
         else if (iv(i_evaluations) .ge. iv(i_max_evaluations)) then
            call pyqn_m1qn3_give_up(n, x, f, g, iv, rv, w, omode_nsim)
         else
            iv(i_phase) = phase_evaluated
            iv(i_request) = ask_values
         end if

      else if (iv(i_phase) .eq. phase_evaluated) then
         call pyqn_m1qn3_take(f, iv, rv)

      else if (iv(i_phase) .eq. phase_measured) then
         call pyqn_mlis3_judge(iv, rv)
         call pyqn_m1qn3_note(iv, note_trial, phase_judged)

      else if (iv(i_verdict) .eq. verdict_accept) then
         call pyqn_m1qn3_accept(iv, rv)
         if (iv(i_mode) .eq. mode_search) then
            call pyqn_m1qn3_stop(iv, omode_converged)
         else
            call pyqn_m1qn3_order(iv, job_update, phase_updated)
         end if
      else if (iv(i_verdict) .eq. verdict_blocked) then
         call pyqn_m1qn3_blocked(n, f, g, iv, rv, w)
      else
         call pyqn_m1qn3_order(iv, job_place, phase_placed)
      end if
      end

      subroutine pyqn_m1qn3_take(f, iv, rv)
c     Take the simulator's answer at a trial, and have its slope
c     measured unless it has failed.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      double precision f, rv(n_reals)

      logical pyqn_finite
      external pyqn_finite

      iv(i_evaluations) = iv(i_evaluations) + 1
      rv(r_trial_f) = f
      iv(i_phase) = phase_measured
      if (iv(i_indic) .eq. 0) then
         call pyqn_m1qn3_stop(iv, omode_stopped)
      else if (iv(i_indic) .gt. 0) then
         if (pyqn_finite(f))
     &      call pyqn_m1qn3_order(iv, job_measure, phase_measured)
      end if
      end

      subroutine pyqn_m1qn3_accept(iv, rv)
c     End the search at its trial.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      rv(r_f) = rv(r_trial_f)
      rv(r_step) = rv(r_trial_t)
      rv(r_left_t) = 0d0
      iv(i_accepted) = 1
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
      if (iv(i_mode) .eq. mode_search .or. gone .or.
     &    straight_again) then
         call pyqn_m1qn3_stop(iv, omode_tmax)
      else
         rv(r_f) = f
         call pyqn_copy(n, g, w(iv(i_at_g)))
         call pyqn_m1qn3_order(iv, job_survey, phase_updated)
      end if
      end

      subroutine pyqn_m1qn3_give_up(n, x, f, g, iv, rv, w, omode)
c     End the run at the left end of its search, the last point that
c     passed the test of decrease.  Arguments as in pyqn_m1qn3.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*)
      integer omode

      rv(r_step) = rv(r_left_t)
      f = rv(r_left_f)
      call pyqn_copy(n, w(iv(i_at_x)), x)
      if (rv(r_left_t) .gt. 0d0) then
         call pyqn_axpy(n, rv(r_left_t), w(iv(i_at_d)), x)
      else
         call pyqn_copy(n, w(iv(i_at_g)), g)
      end if
      call pyqn_m1qn3_stop(iv, omode)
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
            call pyqn_m1qn3_stop(iv, omode_uphill)
         end if
      else if (rv(r_epsilon) .lt. rv(r_epsg)) then
         call pyqn_m1qn3_stop(iv, omode_converged)
      else if (iv(i_iterations) .ge. iv(i_max_iterations)) then
         call pyqn_m1qn3_stop(iv, omode_niter)
      else
         call pyqn_m1qn3_order(iv, job_direction, phase_iterate)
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
c     Let the caller print, or call the simulator with indic = 1, and go
c     on at a phase after it.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints), note, phase

      iv(i_note) = note
      iv(i_phase) = phase
      iv(i_request) = ask_note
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
