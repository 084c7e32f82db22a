c     A run of e04dgf: verification, PLMA and the stopping tests.  It is
c     re-entrant, and serves Python too.

      subroutine pyqn_e04dgf_step(n, x, g, ft, gt, xt, w, iv, rv, opt,
     &                            job, chk, mode)
c     Advance e04dgf by one call of objfun: PLMA, with the documented
c     verification and stopping tests around it.
c
c     x ... rv  As in pyqn_plma_step.  The first call sets up iv and rv.
c     opt       in      The options, from pyqn_e04dgf_settle.
c     job, chk  in/out  The state that e04dgf.inc names.
c     mode      in/out  As objfun left it; then what to ask of it at xt,
c                       unless job(j_stage) is stage_done.
      implicit none
      include 'methods/plma/plma.inc'
      include 'e04dgf.inc'
      integer*8 n, iv(n_ints), job(n_job)
      double precision x(n), g(n), ft, gt(n), xt(n), w(n, n_columns)
      double precision rv(n_reals), opt(n_options), chk(n_check)
      integer mode

      job(j_began) = 0
      job(j_iterated) = 0
      job(j_verdict) = verdict_none
      if (job(j_stage) .eq. stage_start) then
         call pyqn_e04dgf_set_up(opt, iv, rv)
         job(j_began) = 1
         chk(c_first_f) = ft
      end if
      if (mode .lt. 0) then
         job(j_stage) = stage_done
         job(j_ifail) = mode
         return
      end if

      if (job(j_stage) .eq. stage_verify) then
         call pyqn_e04dgf_judge(ft, rv(r_f), opt, job, chk)
      else
         call pyqn_plma_step(n, x, g, ft, gt, xt, w, iv, rv)
         job(j_nfun) = job(j_nfun) + 1
         job(j_iterated) = iv(i_accepted)
         if (job(j_stage) .eq. stage_search) then
            job(j_iter) = job(j_iter) + iv(i_accepted)
         else if (iv(i_accepted) .ne. 0 .and.
     &            opt(o_verify) .ge. 0d0) then
            job(j_stage) = stage_verify
            job(j_side) = 1
         else
            job(j_stage) = stage_search
         end if
      end if

      if (job(j_stage) .eq. stage_verify) then
         job(j_iterated) = 0
         call pyqn_e04dgf_probe(n, x, g, rv(r_x_norm), opt, job, chk,
     &                          xt)
         mode = 0
      else
         if (job(j_verdict) .ne. verdict_none) then
c           Verification is over, and the first search can begin.
            job(j_iterated) = 1
            call pyqn_plma_trial(n, x, w, iv, rv, xt)
         end if
         call pyqn_e04dgf_test(n, g, iv, rv, opt, job, chk)
         mode = 2
      end if
      end

      subroutine pyqn_e04dgf_set_up(opt, iv, rv)
c     Prepare PLMA for a run.
c
c     opt     in   The options, from pyqn_e04dgf_settle.
c     iv, rv  out  The state of PLMA.
      implicit none
      include 'methods/plma/plma.inc'
      include 'e04dgf.inc'
      double precision opt(n_options), rv(n_reals)
      integer*8 iv(n_ints)

c     The document's limit on a search.
      integer*8 max_trials
      parameter (max_trials = 11)
      integer*8 k

      do k = 1, n_ints
         iv(k) = 0
      end do
      do k = 1, n_reals
         rv(k) = 0d0
      end do
      iv(i_max_trials) = max_trials
      iv(i_has_estimate) = nint(opt(o_has_estimate))
      rv(r_f_estimate) = opt(o_estimate)
      rv(r_eta) = opt(o_linesearch)
      rv(r_max_length) = opt(o_max_step)
      end

      subroutine pyqn_e04dgf_probe(n, x, g, x_norm, opt, job, chk, xt)
c     Choose the point at which F will test a derivative.
c
c     x, g, x_norm  in      The starting point, its gradient and norm.
c     opt, job      in      The options; the element and the side.
c     chk           in/out  Gets the interval and the derivative.
c     xt            out     The point.
      implicit none
      include 'e04dgf.inc'
      integer*8 n, job(n_job)
      double precision x(n), g(n), x_norm, opt(n_options)
      double precision chk(n_check), xt(n)

      integer*8 j
      double precision side, v

      side = dble(job(j_side))
      j = job(j_element)
      if (j .gt. 0) then
         chk(c_interval) = sqrt(opt(o_precision))*(1d0 + abs(x(j)))
         chk(c_claimed) = g(j)
         call pyqn_copy(n, x, xt)
         xt(j) = x(j) + side*chk(c_interval)
      else
c        Uneven weights, so that errors in two elements rarely cancel.
         chk(c_interval) = sqrt(opt(o_precision))*(1d0 + x_norm)
         chk(c_claimed) = 0d0
         do j = 1, n
            v = (1d0 - 0.1d0*dble(mod(j - 1, 5)))/2
            if (mod(j, 2) .eq. 0) v = -v
            chk(c_claimed) = chk(c_claimed) + g(j)*v
            xt(j) = x(j) + side*chk(c_interval)*v
         end do
      end if
      end

      subroutine pyqn_e04dgf_judge(ft, f, opt, job, chk)
c     Compare a derivative with a forward difference; if they disagree,
c     ask for the other side and compare with the central one.  After a
c     verdict go on to the next element, or to stage_search.
c
c     ft, f     in      F at the point of pyqn_e04dgf_probe, and at x.
c     opt       in      The options.
c     job, chk  in/out  The state.
      implicit none
      include 'e04dgf.inc'
      double precision ft, f, opt(n_options), chk(n_check)
      integer*8 job(n_job)

      include 'precision.inc'
      double precision h, q, slack

      h = chk(c_interval)
      if (job(j_side) .gt. 0) then
         chk(c_ahead) = ft
         q = (ft - f)/h
      else if (.not. (abs(chk(c_ahead)) .le. largest)) then
         q = (f - ft)/h
      else
         q = (chk(c_ahead) - ft)/(2*h)
      end if
      slack = 0.1d0*abs(q) + 2*opt(o_precision)*(1d0 + abs(f))/h +
     &        opt(o_precision)**0.25d0

      if (abs(q) .le. largest .and.
     &    abs(q - chk(c_claimed)) .le. slack) then
         job(j_verdict) = verdict_right
      else if (job(j_side) .gt. 0) then
         job(j_side) = -1
         return
      else if (abs(ft) .le. largest .and.
     &         abs(chk(c_ahead)) .le. largest) then
         job(j_verdict) = verdict_wrong
         job(j_failures) = job(j_failures) + 1
         if (job(j_element) .gt. 0) then
            if (job(j_wrong) .lt. most_named)
     &         job(j_first_wrong + job(j_wrong)) = job(j_element)
            job(j_wrong) = job(j_wrong) + 1
         end if
      else
         job(j_verdict) = verdict_unknown
      end if
      job(j_judged) = job(j_element)
      chk(c_judged) = chk(c_claimed)
      chk(c_quotient) = q

      job(j_side) = 1
      job(j_element) = max(job(j_element) + 1, int(opt(o_first_check)))
      if (opt(o_verify) .lt. 1d0 .or.
     &    dble(job(j_element)) .gt. opt(o_last_check))
     &   job(j_stage) = stage_search
      end

      subroutine pyqn_e04dgf_test(n, g, iv, rv, opt, job, chk)
c     End the run if there is a reason to, and set job(j_ifail).  The
c     arguments are those of pyqn_e04dgf_step; only job is changed.
      implicit none
      include 'methods/plma/plma.inc'
      include 'e04dgf.inc'
      integer*8 n, iv(n_ints), job(n_job)
      double precision g(n), rv(n_reals), opt(n_options), chk(n_check)

      include 'precision.inc'
      include 'common/protocol.inc'
      integer ifail
      double precision f, g_norm, tau, small_df, small_dx, error
      logical flat

      double precision pyqn_plma_norm
      external pyqn_plma_norm

      ifail = ifail_none
      if (job(j_iterated) .ne. 0) then
         f = rv(r_f)
         g_norm = pyqn_plma_norm(n, g)
         tau = opt(o_optimality)
         small_df = tau*(1d0 + abs(f))
         small_dx = sqrt(tau)*(1d0 + rv(r_x_norm))
         flat = g_norm .le. tau**(1d0/3d0)*(1d0 + abs(f))
c        An F that falls without bound must not excuse its gradient.
         error = opt(o_precision)*
     &           (1d0 + min(abs(f), abs(chk(c_first_f))))

         if (job(j_failures) .gt. 0) then
            ifail = ifail_gradient
         else if (job(j_iter) .eq. 0) then
c           The documented test misses g = 0 where F is -1.
            if (g_norm**2 .lt. opt(o_precision)*abs(1d0 + f) .or.
     &          g_norm .le. 0d0) ifail = ifail_stationary
         else if (g_norm .lt. error .or.
     &            (flat .and. rv(r_decrease) .lt. small_df .and.
     &             rv(r_distance) .lt. small_dx)) then
            ifail = ifail_optimal
         else
            job(j_settled) = 0
            if (flat .and. -rv(r_slope) .lt. small_df .and.
     &          rv(r_direction_norm) .lt. small_dx) job(j_settled) = 1
         end if

         if (ifail .eq. ifail_none) then
            if (dble(job(j_iter)) .ge. opt(o_iterations)) then
               ifail = ifail_iterations
            else if (opt(o_max_step) .le.
     &               roundoff*(1d0 + rv(r_x_norm))) then
               ifail = ifail_step
            end if
         end if
      end if

      if (ifail .eq. ifail_none .and. iv(i_halt) .ne. halt_none) then
c        A long step onto the minimum leaves no lower point with which
c        to pass the tests; then the step proposed stands in for it.
         ifail = ifail_search
         if (job(j_settled) .ne. 0) ifail = ifail_optimal
      end if
      if (ifail .ne. ifail_none) then
         job(j_stage) = stage_done
         job(j_ifail) = ifail
      end if
      end
