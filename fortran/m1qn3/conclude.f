      subroutine pyqn_m1qn3_conclude(iv, rv)
c     The phases that end an iteration.  The tests follow the update, so
c     that a warm restart continues the same sequence.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      if (iv(i_phase) .eq. phase_updated) then
         if (rv(r_ys) .gt. 0d0) then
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
