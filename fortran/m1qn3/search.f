      subroutine pyqn_m1qn3_search(n, x, f, g, iv, rv, w)
c     The phases of one line search, from a direction to the point that
c     is accepted.  Arguments as in pyqn_m1qn3.
      implicit none
      include 'm1qn3/m1qn3.inc'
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
            rv(r_step) = rv(r_left_t)
            call pyqn_m1qn3_stop(iv, 3)
         end if
      end if
      end
