c     M1QN3's fast arithmetic, on the blocked passes of the kernels.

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
      include 'm1qn3.inc'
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

      subroutine pyqn_m1qn3_prepare(n, g, iv, rv, w)
c     The first stage of a fast job: say what its sweep is to return.
      implicit none
      include 'm1qn3.inc'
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

      subroutine pyqn_m1qn3_pass(kernel, load, n, x, g, iv, rv, w)
c     Sweep a kernel over all rows: at once, or a panel at a time if the
c     caller stores the pairs.
c
c     load  in  The request for the pairs that it reads, or ask_none.
      implicit none
      include 'm1qn3.inc'
      external kernel
      integer*8 load, n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*)

      integer*8 loading, sweeping, swept
      parameter (loading = 0, sweeping = 1, swept = 2)

      if (iv(i_outside) .eq. 0 .or. load .eq. ask_none) then
         call pyqn_sweep(kernel, n, iv(i_row), n, x, g, iv, rv, w)
         return
      end if

c     Stay in this stage until the last panel is done.
      iv(i_stage) = iv(i_stage) - 1
      if (iv(i_cursor) .eq. loading) then
         iv(i_row) = iv(i_row) + iv(i_rows)
         iv(i_rows) = min(iv(i_panel), n - iv(i_row))
         iv(i_request) = load
         iv(i_cursor) = sweeping
      else if (iv(i_cursor) .eq. sweeping) then
         call pyqn_sweep(kernel, n, iv(i_row), iv(i_rows), x, g, iv,
     &      rv, w)
         iv(i_cursor) = swept
      else
         if (load .eq. ask_load_y .and. iv(i_fresh) .ne. 0)
     &      iv(i_request) = ask_flush
         if (iv(i_row) + iv(i_rows) .ge. n)
     &      iv(i_stage) = iv(i_stage) + 1
         iv(i_cursor) = loading
      end if
      end

      subroutine pyqn_m1qn3_collect(iv, rv, w, totals)
c     The last stage of a fast job: use the totals of its sweep.
      implicit none
      include 'm1qn3.inc'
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

      subroutine pyqn_m1qn3_admit(n, g, iv, rv, w, totals, m, r, a)
c     Between the first two passes: take the new pair, if there is one,
c     into the ring and into R, and solve Ra = S'g.
c
c     totals  in      What the first pass found.
c     r       in/out  R, above its diagonal of ones.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints), m
      double precision g(n), rv(n_reals), w(*), totals(*), r(m,m), a(m)

      integer*8 next
      parameter (next = -1)
      integer*8 i, j, k, pyqn_m1qn3_slot
      double precision t, kappa
      external pyqn_m1qn3_slot

      k = iv(i_kept)
      do j = 1, k
         a(j) = totals(3 + 2*j)
      end do

      if (iv(i_fresh) .ne. 0) then
         t = rv(r_step)
         rv(r_gnorm) = rv(r_trial_gnorm)
         rv(r_ys) = t*totals(2)
         if (.not. (rv(r_ys) .gt. 0d0)) then
            call pyqn_axpy(n, t, w(iv(i_at_d)), w(iv(i_at_x)))
            call pyqn_copy(n, g, w(iv(i_at_g)))
            iv(i_job) = job_none
            return
         end if
         kappa = sqrt(1d0/rv(r_ys))
         rv(r_kappa) = kappa
         rv(r_delta) = rv(r_ys)/totals(3)
         rv(r_sigma) = (kappa*t)**2*(totals(4)/rv(r_delta))

         if (iv(i_pairs) .gt. k) then
            do j = 2, k
               do i = 1, j - 1
                  r(i,j) = r(i+1,j+1)
               end do
            end do
         end if
         do j = 1, k
            r(j,k+1) = kappa*totals(4 + 2*j)
         end do
         k = k + 1
         a(k) = (kappa*t)*totals(1)
         iv(i_pairs) = k
         iv(i_newest) = pyqn_m1qn3_slot(iv, next)
      end if

      do j = k, 2, -1
         do i = 1, j - 1
            a(i) = a(i) - r(i,j)*a(j)
         end do
      end do
      end

      subroutine pyqn_m1qn3_descend(m, k, r, rq, yq, a, slope)
c     Between the last two passes: solve R'b = a - Y'q.
c
c     k      in      The number of pairs.
c     rq     in      (g - Ya).q
c     a      in/out  a; on return, b.
c     slope  out     d.g, which is -(rq + a.a): it needs no pass over
c                    memory, and no term cancels.
      implicit none
      integer*8 m, k
      double precision r(m,m), rq, yq(k), a(k), slope

      integer*8 i, j
      double precision b

      slope = -rq
      do j = 1, k
         slope = slope - a(j)**2
         b = a(j) - yq(j)
         do i = 1, j - 1
            b = b - r(i,j)*a(i)
         end do
         a(j) = b
      end do
      end

      subroutine pyqn_m1qn3_tell_fast(n, iv, rv, w, f, g, x,
     &   accepted, halt, value, gnorm, step, predicted)
c     pyqn_m1qn3_tell in fast arithmetic, for Python.
      implicit none
      integer*8 n, iv(*), accepted, halt
      double precision rv(*), w(*), f, g(n), x(n)
      double precision value, gnorm, step, predicted

      external pyqn_m1qn3_fast

      call pyqn_m1qn3_tell(pyqn_m1qn3_fast, n, x, f, g, iv, rv, w,
     &   accepted, halt, value, gnorm, step, predicted)
      end
