      subroutine pyqn_m1qn3_exact(n, x, g, iv, rv, w)
c     The arithmetic of version 3.3: do the next stage of iv(i_job).
c
c     A job is cut into stages wherever it may need the caller, for an
c     inner product, a change of basis or a pair.  Arguments as in
c     pyqn_m1qn3; x must still hold the last trial.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'precision.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*)

      integer*8 i, callers_g
      parameter (callers_g = 0)
      double precision pyqn_sup_norm
      external pyqn_sup_norm

      if (iv(i_job) .eq. job_survey) then
         call pyqn_m1qn3_survey(n, g, iv, rv, w)

      else if (iv(i_job) .eq. job_steepest) then
         if (iv(i_scalar) .eq. 0) then
            do i = 0, n - 1
               w(iv(i_at_scale) + i) = 1d0
            end do
         end if
         call pyqn_multiple(n, -rv(r_factor), w(iv(i_at_g)),
     &      w(iv(i_at_d)))
         call pyqn_m1qn3_order(iv, job_slope, phase_iterate)

      else if (iv(i_job) .eq. job_slope) then
         if (iv(i_stage) .eq. 1) then
            call pyqn_m1qn3_settle_dot(n, g, iv, rv, w, iv(i_at_g))
         else
            rv(r_slope) = rv(r_product)
            if (iv(i_mode) .ne. mode_modern)
     &         rv(r_dmax) = pyqn_sup_norm(n, w(iv(i_at_d)))
            iv(i_job) = job_none
         end if

      else if (iv(i_job) .eq. job_place) then
         call pyqn_m1qn3_place(n, w(iv(i_at_x)), rv(r_t),
     &      w(iv(i_at_d)), x, iv(i_moved))
         iv(i_job) = job_none

      else if (iv(i_job) .eq. job_measure) then
         if (iv(i_own_product) .eq. 0) then
            call pyqn_m1qn3_dot_and_norm(n, w(iv(i_at_d)), g,
     &         rv(r_trial_slope), rv(r_trial_gnorm))
            iv(i_job) = job_none
         else if (iv(i_stage) .eq. 1) then
c           The caller's product is spared a g that is not finite.
            rv(r_trial_gnorm) = pyqn_sup_norm(n, g)
            rv(r_product) = rv(r_trial_gnorm)
            if (abs(rv(r_trial_gnorm)) .le. largest)
     &         call pyqn_m1qn3_product(n, g, iv, rv, w, iv(i_at_d),
     &            callers_g)
         else
            rv(r_trial_slope) = rv(r_product)
            iv(i_job) = job_none
         end if

      else if (iv(i_job) .eq. job_update) then
         call pyqn_m1qn3_update(n, x, g, iv, rv, w)

      else if (iv(i_job) .eq. job_direction) then
         call pyqn_multiple(n, -1d0, g, w(iv(i_at_d)))
         call pyqn_m1qn3_order(iv, job_loops, phase_iterate)

      else
         call pyqn_m1qn3_loops(n, g, iv, rv, w)
         if (iv(i_job) .eq. job_none .and.
     &       iv(i_phase) .eq. phase_iterate) then
c           The scratch vectors are free at last to keep the iterate.
            if (iv(i_mode) .ne. mode_modern) then
               call pyqn_copy(n, x, w(iv(i_at_x)))
               call pyqn_copy(n, g, w(iv(i_at_g)))
            end if
            call pyqn_m1qn3_order(iv, job_slope, phase_iterate)
         end if
      end if
      end
