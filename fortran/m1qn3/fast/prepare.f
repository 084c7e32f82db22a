      subroutine pyqn_m1qn3_prepare(n, g, iv, rv, w)
c     The first stage of a fast job: say what its sweep is to return.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), rv(n_reals), w(*)

      integer*8 pyqn_m1qn3_slot
      external pyqn_m1qn3_slot

      iv(i_sums) = 0
      iv(i_maxima) = 0
      if (iv(i_job) .eq. job_measure) then
c        The oldest pair is left out if a new one is to take its slot.
         iv(i_kept) = min(iv(i_pairs), iv(i_m) - iv(i_fresh))
         iv(i_slot) = pyqn_m1qn3_slot(iv, iv(i_kept) - 1)
         iv(i_sums) = 4 + 2*iv(i_kept)
         iv(i_maxima) = 1

      else if (iv(i_job) .eq. job_update) then
         call pyqn_m1qn3_admit(n, g, iv, rv, w, w(iv(i_at_totals)),
     &      iv(i_m), w(iv(i_at_gram)), w(iv(i_at_alpha)))
         iv(i_slot) = pyqn_m1qn3_slot(iv, iv(i_pairs) - 1)
         iv(i_sums) = 1 + iv(i_pairs)

      else if (iv(i_job) .eq. job_direction) then
c        After a warm start the first two passes are still to be made.
         if (iv(i_fresh) .eq. 0)
     &      call pyqn_m1qn3_order(iv, job_measure, phase_iterate)

      else if (iv(i_job) .eq. job_place) then
c        The pass that made d has written the first trial.
         if (iv(i_trials) .eq. 0) iv(i_job) = job_none
         iv(i_maxima) = 1

      else if (iv(i_job) .eq. job_steepest) then
         iv(i_fresh) = 1
         iv(i_sums) = 1

      else
         iv(i_sums) = 3
         iv(i_maxima) = 1
      end if
      end
