      subroutine pyqn_e04dgf_test(n, g, iv, rv, opt, job, chk)
c     End the run if there is a reason to, and set job(j_ifail).  The
c     arguments are those of pyqn_e04dgf_step; only job is changed.
      implicit none
      include 'plma/plma.inc'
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

      ifail = -1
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
            ifail = 7
         else if (job(j_iter) .eq. 0) then
c           The documented test misses g = 0 where F is -1.
            if (g_norm**2 .lt. opt(o_precision)*abs(1d0 + f) .or.
     &          g_norm .le. 0d0) ifail = 8
         else if (g_norm .lt. error .or.
     &            (flat .and. rv(r_decrease) .lt. small_df .and.
     &             rv(r_distance) .lt. small_dx)) then
            ifail = 0
         else
            job(j_settled) = 0
            if (flat .and. -rv(r_slope) .lt. small_df .and.
     &          rv(r_direction_norm) .lt. small_dx) job(j_settled) = 1
         end if

         if (ifail .lt. 0) then
            if (dble(job(j_iter)) .ge. opt(o_iterations)) then
               ifail = 3
            else if (opt(o_max_step) .le.
     &               roundoff*(1d0 + rv(r_x_norm))) then
               ifail = 4
            end if
         end if
      end if

      if (ifail .lt. 0 .and. iv(i_halt) .ne. halt_none) then
c        A long step onto the minimum leaves no lower point with which
c        to pass the tests; then the step proposed stands in for it.
         ifail = 6
         if (job(j_settled) .ne. 0) ifail = 0
      end if
      if (ifail .ge. 0) then
         job(j_stage) = stage_done
         job(j_ifail) = ifail
      end if
      end
