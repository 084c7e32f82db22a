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
      include 'plma/plma.inc'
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
