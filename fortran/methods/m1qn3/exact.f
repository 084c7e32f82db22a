c     M1QN3's exact arithmetic, with every sum in the order of version
c     3.3.  Its two long jobs are in update.f and direction.f.

      subroutine pyqn_m1qn3_exact(n, x, g, iv, rv, w)
c     The arithmetic of version 3.3: do the next stage of iv(i_job).
c
c     A job is cut into stages wherever it may need the caller, for an
c     inner product, a change of basis or a pair.  Arguments as in
c     pyqn_m1qn3; x must still hold the last trial.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*)

      integer*8 i, callers_g
      parameter (callers_g = 0)
      logical pyqn_finite
      double precision pyqn_sup_norm
      external pyqn_finite, pyqn_sup_norm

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
            if (pyqn_finite(rv(r_trial_gnorm)))
     &         call pyqn_m1qn3_product(n, g, iv, rv, w, iv(i_at_d),
     &            callers_g)
         else
            rv(r_trial_slope) = rv(r_product)
            iv(i_job) = job_none
         end if

      else if (iv(i_job) .eq. job_update) then
         call pyqn_m1qn3_update(n, g, iv, rv, w)

      else if (iv(i_job) .eq. job_direction) then
         call pyqn_multiple(n, -1d0, g, w(iv(i_at_d)))
         call pyqn_m1qn3_order(iv, job_loops, phase_iterate)

      else
         call pyqn_m1qn3_loops(n, g, iv, rv, w)
         if (iv(i_job) .eq. job_none .and.
     &       iv(i_phase) .eq. phase_iterate) then
c           In the published workspace the iterate takes the place of
c           the scratch vectors, which are free at last.
            if (iv(i_at_v) .eq. iv(i_at_g)) then
               call pyqn_copy(n, x, w(iv(i_at_x)))
               call pyqn_copy(n, g, w(iv(i_at_g)))
            end if
            call pyqn_m1qn3_order(iv, job_slope, phase_iterate)
         end if
      end if
      end

      subroutine pyqn_m1qn3_survey(n, g, iv, rv, w)
c     The stages of job_survey.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), rv(n_reals), w(*)

      integer*8 at
      double precision pyqn_dot, pyqn_sup_norm
      logical pyqn_both_finite
      external pyqn_dot, pyqn_sup_norm, pyqn_both_finite

      at = iv(i_at_g)
      if (iv(i_stage) .eq. 1) then
         rv(r_gnorm) = pyqn_sup_norm(n, w(at))
         if (pyqn_both_finite(rv(r_gnorm), rv(r_f))) then
            call pyqn_m1qn3_product(n, g, iv, rv, w, at, at)
         else
            iv(i_job) = job_none
         end if

      else
         rv(r_gg) = rv(r_product)
         if (iv(i_norm) .eq. norm_two) then
            rv(r_gnorm) = sqrt(pyqn_dot(n, w(at), w(at)))
         else if (iv(i_norm) .eq. norm_product) then
            rv(r_gnorm) = sqrt(rv(r_gg))
         end if
         iv(i_job) = job_none
      end if
      end

      subroutine pyqn_m1qn3_place(n, x0, t, d, x, moved)
c     Replace the last trial x by x0 + t*d.
c
c     moved  out  1 if some component is new: neither that of x0 nor
c                 that of the last trial.  Otherwise 0.
      implicit none
      integer*8 n, moved
      double precision x0(n), t, d(n), x(n)

      integer*8 i
      double precision new

      moved = 0
      i = 0
      do while (moved .eq. 0 .and. i .lt. n)
         i = i + 1
         new = x0(i) + t*d(i)
         if (.not. (abs(new - x0(i)) .le. 0d0 .or.
     &              abs(new - x(i)) .le. 0d0)) moved = 1
      end do
      call pyqn_point(n, x0, t, d, x)
      end

      subroutine pyqn_m1qn3_dot_and_norm(n, d, g, product, norm)
c     The Euclidean <d,g> and the largest |g(i)|, in the one loop that
c     the sum takes anyway.  The norm is sound if the product is finite.
      implicit none
      integer*8 n
      double precision d(n), g(n), product, norm

      integer*8 i

      product = 0d0
      norm = 0d0
      do i = 1, n
         product = product + d(i)*g(i)
         norm = max(norm, abs(g(i)))
      end do
      end

      subroutine pyqn_m1qn3_product(n, g, iv, rv, w, first, second)
c     Have r_product hold an inner product by the next stage.
c
c     first, second  in  Where the vectors start in w; 0 for g.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints), first, second
      double precision g(n), rv(n_reals), w(*)

      double precision pyqn_dot
      external pyqn_dot

      if (iv(i_own_product) .ne. 0) then
         call pyqn_m1qn3_ask(iv, ask_product, first, second)
      else if (first .eq. 0) then
         rv(r_product) = pyqn_dot(n, g, g)
      else if (second .eq. 0) then
         rv(r_product) = pyqn_dot(n, w(first), g)
      else
         rv(r_product) = pyqn_dot(n, w(first), w(second))
      end if
      end

      subroutine pyqn_m1qn3_ask(iv, request, first, second)
c     Ask the caller for a service on two vectors.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints), request, first, second

      iv(i_first) = first
      iv(i_second) = second
      iv(i_request) = request
      end
