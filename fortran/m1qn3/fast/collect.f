      subroutine pyqn_m1qn3_collect(iv, rv, w, totals)
c     The last stage of a fast job: use the totals of its sweep.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), w(*), totals(*)

      integer*8 job

      job = iv(i_job)
      iv(i_job) = job_none
      if (job .eq. job_measure) then
         rv(r_trial_slope) = totals(1)
         rv(r_trial_gnorm) = totals(iv(i_sums) + 1)
         if (iv(i_fresh) .eq. 0)
     &      call pyqn_m1qn3_order(iv, job_update, phase_iterate)

      else if (job .eq. job_update) then
         call pyqn_m1qn3_descend(iv(i_m), iv(i_pairs), w(iv(i_at_gram)),
     &      totals(1), totals(2), w(iv(i_at_alpha)), rv(r_slope))
         if (iv(i_fresh) .eq. 0)
     &      call pyqn_m1qn3_order(iv, job_direction, phase_iterate)
         iv(i_fresh) = 1

      else if (job .eq. job_place) then
         iv(i_moved) = 0
         if (totals(1) .gt. 0d0) iv(i_moved) = 1

      else if (job .eq. job_steepest) then
         rv(r_slope) = totals(1)

      else if (job .eq. job_survey) then
         rv(r_gg) = totals(1)
         rv(r_xx) = totals(2)
         rv(r_gnorm) = totals(3) + totals(4)
      end if
      end
