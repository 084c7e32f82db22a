      subroutine pyqn_e04dgf_page(n, x, g, rv, opt, job, chk, page,
     &                            lines, count)
c     Format what there is to print after a call of pyqn_e04dgf_step.
c
c     x ... chk  in      As that call left them.
c     page       in/out  1 for the first page; then the number of the
c                        next, or 0 if there is none.
c     lines      out     The page.
c     count      out     The number of lines on it, perhaps 0.
      implicit none
      include 'plma/plma.inc'
      include 'e04dgf.inc'
      integer*8 n, job(n_job), page
      double precision x(n), g(n), rv(n_reals), opt(n_options)
      double precision chk(n_check)
      character*80 lines(page_lines)
      integer count

      integer level

      level = nint(opt(o_print))
      count = 0
      if (page .gt. 1) then
         call pyqn_e04dgf_show_solution(n, x, g, rv(r_f), job, page,
     &                                  lines, count)
         return
      end if

      if (level .ge. 10 .and. job(j_began) .ne. 0)
     &   call pyqn_e04dgf_show_options(n, opt, lines, count)
      if ((level .ge. 10 .and. job(j_verdict) .ne. verdict_none) .or.
     &    (level .ge. 1 .and. job(j_verdict) .eq. verdict_wrong))
     &   call pyqn_e04dgf_show_check(job, chk, lines, count)
      if (level .ge. 5 .and. job(j_iterated) .ne. 0)
     &   call pyqn_e04dgf_show_iterate(n, g, rv, job, lines, count)

      page = 0
      if (job(j_stage) .eq. stage_done .and.
     &    (level .ge. 10 .or. (level .ge. 1 .and. level .lt. 5)))
     &   page = 2
      end
