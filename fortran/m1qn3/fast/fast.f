      subroutine pyqn_m1qn3_fast(n, x, g, iv, rv, w)
c     The arithmetic of the three blocked passes, for the modern mode:
c     do the next stage of iv(i_job).  Arguments as in pyqn_m1qn3.
c
c     With S and Y the scaled pairs, oldest first, and R the upper
c     triangle of S'Y, the two loops come to
c
c        Ra = S'g,   q = D(g - Ya),   R'b = a - Y'q,   d = -(q + Sb).
c
c     A job has three stages: prepare, sweep, and use the totals.  The
c     first pass runs on every trial, for it yields the slope as well.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*)

      external pyqn_m1qn3_survey_pass, pyqn_m1qn3_steepest_pass
      external pyqn_m1qn3_place_pass, pyqn_m1qn3_first_pass
      external pyqn_m1qn3_second_pass, pyqn_m1qn3_third_pass

      if (iv(i_stage) .eq. 1) then
         iv(i_cursor) = 0
         iv(i_row) = 0
         iv(i_rows) = 0
         call pyqn_m1qn3_prepare(n, g, iv, rv, w)
      else if (iv(i_stage) .gt. 2) then
         call pyqn_m1qn3_collect(iv, rv, w, w(iv(i_at_totals)))
      else if (iv(i_job) .eq. job_measure) then
         call pyqn_m1qn3_pass(pyqn_m1qn3_first_pass, ask_load_s,
     &      n, x, g, iv, rv, w)
      else if (iv(i_job) .eq. job_update) then
         call pyqn_m1qn3_pass(pyqn_m1qn3_second_pass, ask_load_y,
     &      n, x, g, iv, rv, w)
      else if (iv(i_job) .eq. job_direction) then
         call pyqn_m1qn3_pass(pyqn_m1qn3_third_pass, ask_load_s,
     &      n, x, g, iv, rv, w)
      else if (iv(i_job) .eq. job_place) then
         call pyqn_m1qn3_pass(pyqn_m1qn3_place_pass, ask_none,
     &      n, x, g, iv, rv, w)
      else if (iv(i_job) .eq. job_steepest) then
         call pyqn_m1qn3_pass(pyqn_m1qn3_steepest_pass, ask_none,
     &      n, x, g, iv, rv, w)
      else
         call pyqn_m1qn3_pass(pyqn_m1qn3_survey_pass, ask_none,
     &      n, x, g, iv, rv, w)
      end if
      end
