      subroutine pyqn_m1qn3_start(n, x, f, g, iv, rv, w)
c     The phases from the starting point to the first direction.
c     Arguments as in pyqn_m1qn3.
      implicit none
      include 'm1qn3/m1qn3.inc'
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
