c     M1QN3's fast arithmetic, for the modern mode: its jobs, done by
c     the passes of fortran/kernels.

      subroutine pyqn_m1qn3_fast(n, x, g, iv, rv, w)
c     Do the next stage of iv(i_job): prepare, sweep, or use the totals.
c     Arguments as in pyqn_m1qn3.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*)

      if (iv(i_pass) .ne. pass_none) then
         call pyqn_run_pass(n, x, g, iv, w)
      else if (iv(i_stage) .eq. 1) then
         call pyqn_m1qn3_prepare(n, x, g, iv, rv, w,
     &      w(iv(i_at_figures)))
      else
         call pyqn_m1qn3_collect(iv, rv, w, w(iv(i_at_totals)))
      end if
      end

      subroutine pyqn_m1qn3_prepare(n, x, g, iv, rv, w, p)
c     The first stage of a job: begin its pass.  The first pass runs on
c     every trial, for it yields the slope as well.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*), p(n_figures)

      integer*8 none, one, three
      parameter (none = 0, one = 1, three = 3)
      external pyqn_m1qn3_survey_rows, pyqn_m1qn3_steepest_rows

      if (iv(i_job) .eq. job_measure) then
         iv(i_moving) = iv(i_fresh)
         call pyqn_begin_pass(iv, pass_first)

      else if (iv(i_job) .eq. job_update) then
         call pyqn_m1qn3_learn(n, g, iv, rv, w, p, w(iv(i_at_totals)))

      else if (iv(i_job) .eq. job_direction) then
c        After a warm start the first two passes are still to be made.
         if (iv(i_fresh) .eq. 0) then
            call pyqn_m1qn3_order(iv, job_measure, phase_iterate)
         else
            p(p_t) = 1d0
            call pyqn_begin_pass(iv, pass_third)
         end if

      else if (iv(i_job) .eq. job_place) then
c        The pass that made d has written the first trial.
         if (iv(i_trials) .eq. 0) then
            iv(i_job) = job_none
         else
            p(p_t) = rv(r_t)
            p(p_last_t) = rv(r_trial_t)
            call pyqn_begin_pass(iv, pass_place)
         end if

      else if (iv(i_job) .eq. job_steepest) then
         iv(i_fresh) = 1
         call pyqn_sweep_all(pyqn_m1qn3_steepest_rows, one, none,
     &      n, x, g, iv, rv, w)

      else
         call pyqn_sweep_all(pyqn_m1qn3_survey_rows, three, one,
     &      n, x, g, iv, rv, w)
      end if
      end

      subroutine pyqn_m1qn3_learn(n, g, iv, rv, w, p, totals)
c     Between the first two passes: the factors of the new pair, if the
c     step yields one.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), rv(n_reals), w(*), p(n_figures), totals(*)

      double precision t, kappa

      if (iv(i_fresh) .ne. 0) then
         t = rv(r_step)
         rv(r_gnorm) = rv(r_trial_gnorm)
         rv(r_ys) = t*totals(of_ey)
         if (.not. (rv(r_ys) .gt. 0d0)) then
            call pyqn_axpy(n, t, w(iv(i_at_d)), w(iv(i_at_x)))
            call pyqn_copy(n, g, w(iv(i_at_g)))
            iv(i_job) = job_none
            return
         end if
         kappa = sqrt(1d0/rv(r_ys))
         rv(r_delta) = rv(r_ys)/totals(of_ydy)
         p(p_t) = t
         p(p_s_factor) = kappa*t
         p(p_y_factor) = kappa
         p(p_fit) = rv(r_delta)
         p(p_weight) = 1d0/((kappa*t)**2*(totals(of_ede)/rv(r_delta)))
c        Only rounding can take the manual's divisor below this.
         p(p_floor) = 1d-16
      end if
      call pyqn_admit(.false., iv, w)
      end

      subroutine pyqn_m1qn3_collect(iv, rv, w, totals)
c     The last stage of a job: use the totals of its sweep.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), w(*), totals(*)

      integer*8 job

      job = iv(i_job)
      iv(i_job) = job_none
      if (job .eq. job_measure) then
         rv(r_trial_slope) = totals(of_eg)
         rv(r_trial_gnorm) = totals(iv(i_sums) + top_g)
         if (iv(i_fresh) .eq. 0)
     &      call pyqn_m1qn3_order(iv, job_update, phase_iterate)

      else if (job .eq. job_update) then
         call pyqn_descend(iv(i_m), iv(i_pairs), w(iv(i_at_figures)),
     &      w(iv(i_at_gram)), w(iv(i_at_churn)), totals,
     &      w(iv(i_at_alpha)), rv(r_slope))
         if (iv(i_fresh) .eq. 0)
     &      call pyqn_m1qn3_order(iv, job_direction, phase_iterate)
         iv(i_fresh) = 1

      else if (job .eq. job_place) then
         iv(i_moved) = 0
         if (totals(of_moved) .gt. 0d0) iv(i_moved) = 1

      else if (job .eq. job_steepest) then
         rv(r_slope) = totals(1)

      else if (job .eq. job_survey) then
         rv(r_gg) = totals(1)
         rv(r_xx) = totals(2)
         rv(r_gnorm) = totals(3) + totals(4)
      end if
      end

      subroutine pyqn_m1qn3_survey_rows(first, rows, x, g, iv, rv, w,
     &   part)
c     A kernel.  At the iterate: the sums g.g, x.x and 0.g, which is NaN
c     unless g is finite; then the largest |g(i)|.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 i, k, at_x, at_g

      do i = first - 1, first + rows - 2, lanes
         at_x = iv(i_at_x) + i
         at_g = iv(i_at_g) + i
         do k = 1, lanes
            part(k,1) = part(k,1) + w(at_g+k)**2
            part(k,2) = part(k,2) + w(at_x+k)**2
            part(k,3) = part(k,3) + 0d0*w(at_g+k)
            part(k,4) = max(part(k,4), abs(w(at_g+k)))
         end do
      end do
      end

      subroutine pyqn_m1qn3_steepest_rows(first, rows, x, g, iv, rv, w,
     &   part)
c     A kernel.  D = I, d = -r_factor*g and the first trial; sum d.g.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 i, k, at_d, at_g, at_scale

      do i = first - 1, first + rows - 2, lanes
         at_d = iv(i_at_d) + i
         at_g = iv(i_at_g) + i
         at_scale = iv(i_at_scale) + i
         do k = 1, lanes
            w(at_scale+k) = 1d0
            w(at_d+k) = -rv(r_factor)*w(at_g+k)
            part(k,1) = part(k,1) + w(at_d+k)*w(at_g+k)
         end do
      end do
      call pyqn_point(rows, w(iv(i_at_x) + first), 1d0,
     &   w(iv(i_at_d) + first), x(first + 1))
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
