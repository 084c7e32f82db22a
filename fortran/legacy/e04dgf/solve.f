      subroutine pyqn_e04dgf_solve(n, objfun, iter, objf, objgrd, x,
     &                             work, iuser, ruser, given, code)
c     The loop of e04dgf and e04dga, whose arguments these are but for:
c
c     given  in   The options.
c     code   out  The value for ifail.
      implicit none
      include 'plma/plma.inc'
      include 'e04dgf.inc'
      integer n, iter, iuser(*), code
      double precision objf, objgrd(n), x(n), work(n, 13), ruser(*)
      double precision given(n_options)
      external objfun

      integer*8 xt, gt
      parameter (xt = n_columns + 1, gt = n_columns + 2)
      integer*8 size, iv(n_ints), job(n_job), page, j
      double precision rv(n_reals), opt(n_options), chk(n_check), ft
      character*80 lines(page_lines)
      integer mode, nstate, count, k

      iter = 0
      code = 9
      if (n .lt. 1) return

      size = n
      call pyqn_e04dgf_settle(size, given, opt)
      do j = 1, n_job
         job(j) = 0
      end do
c     These are returned if objfun stops the run in its first call.
      ft = 0d0
      do j = 1, size
         objgrd(j) = 0d0
         work(j, gt) = 0d0
      end do
      call pyqn_copy(size, x, work(1, xt))

      mode = 2
      nstate = 1
      do while (job(j_stage) .ne. stage_done)
         call objfun(mode, n, work(1, xt), ft, work(1, gt), nstate,
     &               iuser, ruser)
         nstate = 0
         call pyqn_e04dgf_step(size, x, objgrd, ft, work(1, gt),
     &      work(1, xt), work, iv, rv, opt, job, chk, mode)
         page = 1
         do while (page .gt. 0)
            call pyqn_e04dgf_page(size, x, objgrd, rv, opt, job, chk,
     &                            page, lines, count)
            do k = 1, count
               call pyqn_e04dgf_write(lines(k))
            end do
         end do
      end do
      iter = int(job(j_iter))
      objf = rv(r_f)
      code = int(job(j_ifail))
      end
