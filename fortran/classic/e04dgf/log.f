c     The lines that e04dgf prints, for Fortran and Python alike.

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
      include 'methods/plma/plma.inc'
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

      subroutine pyqn_e04dgf_show_options(n, opt, lines, count)
c     Begin, with the options of a run, a page of pyqn_e04dgf_page.
      implicit none
      include 'e04dgf.inc'
      integer*8 n
      double precision opt(n_options)
      character*80 lines(page_lines)
      integer count

      write (lines, 100) n,
     &   nint(opt(o_iterations)), nint(opt(o_print)),
     &   nint(opt(o_verify)), nint(opt(o_first_check)),
     &   nint(opt(o_last_check)), opt(o_precision), opt(o_optimality),
     &   opt(o_linesearch), opt(o_max_step)
      count = 12
      if (opt(o_has_estimate) .gt. 0d0) then
         write (lines(count), 110) opt(o_estimate)
      else
         write (lines(count), 120)
      end if

  100 format (/' Variables', t36, i12
     &        /' Iteration Limit', t36, i12
     &        /' Print Level', t36, i12
     &        /' Verify Level', t36, i12
     &        /' Start Objective Check at Variable', t36, i12
     &        /' Stop Objective Check at Variable', t36, i12
     &        /' Function Precision', t36, 1p, e12.2
     &        /' Optimality Tolerance', t36, e12.2
     &        /' Linesearch Tolerance', t36, e12.2
     &        /' Maximum Step Length', t36, e12.2)
  110 format (' Estimated Optimal Function Value', t36, 1p, e12.2)
  120 format (' Estimated Optimal Function Value', t44, 'none')
      end

      subroutine pyqn_e04dgf_show_check(job, chk, lines, count)
c     Add the verdict on a derivative to a page of pyqn_e04dgf_page.
      implicit none
      include 'e04dgf.inc'
      integer*8 job(n_job)
      double precision chk(n_check)
      character*80 lines(page_lines)
      integer count

      character*24 name
      character*9 verdict

      verdict = 'not known'
      if (job(j_verdict) .eq. verdict_right) verdict = 'OK'
      if (job(j_verdict) .eq. verdict_wrong) verdict = 'BAD?'
      if (job(j_judged) .eq. 0) then
         name = 'Directional derivative'
         count = count + 1
         lines(count) = ' '
      else
         write (name, '(a, i11)') 'Element', job(j_judged)
      end if
      count = count + 1
      write (lines(count), 100) name, chk(c_judged), chk(c_quotient),
     &   verdict

  100 format (1x, a22, 1p, e16.8, '  difference', e16.8, 2x, a)
      end

      subroutine pyqn_e04dgf_show_iterate(n, g, rv, job, lines, count)
c     Add the summary of an iteration to a page of pyqn_e04dgf_page.
      implicit none
      include 'methods/plma/plma.inc'
      include 'e04dgf.inc'
      integer*8 n, job(n_job)
      double precision g(n), rv(n_reals)
      character*80 lines(page_lines)
      integer count

      double precision g_norm

      double precision pyqn_plma_norm
      external pyqn_plma_norm

      g_norm = pyqn_plma_norm(n, g)
      if (job(j_iter) .eq. 0) then
         lines(count+1) = ' '
         write (lines(count+2), 100)
         count = count + 3
         write (lines(count), 110) 0, job(j_nfun), rv(r_f), g_norm,
     &      rv(r_x_norm)
      else
         count = count + 1
         write (lines(count), 120) job(j_iter), rv(r_step_taken),
     &      job(j_nfun), rv(r_f), g_norm, rv(r_x_norm), rv(r_distance)
      end if

  100 format ('  Itn      Step  Nfun      Objective    Norm G',
     &        '    Norm X  Norm (X(k-1)-X(k))')
  110 format (i5, 10x, i6, 1p, e15.6, 2e10.1)
  120 format (i5, 1p, e10.1, i6, e15.6, 2e10.1, e16.1)
      end

      subroutine pyqn_e04dgf_show_solution(n, x, g, f, job, page, lines,
     &                                     count)
c     Format the final printout, on pages 2 and up of pyqn_e04dgf_page:
c     a heading, the variables, and the reason for the exit.
      implicit none
      include 'e04dgf.inc'
      integer*8 n, job(n_job), page
      double precision x(n), g(n), f
      character*80 lines(page_lines)
      integer count

      integer*8 done, j
      character*80 text

      done = (page - 3)*page_lines
      page = page + 1
      if (done .lt. 0) then
         write (lines, 100) job(j_iter)
         count = 4
      else if (done .lt. n) then
         count = 0
         do j = done + 1, min(done + page_lines, n)
            count = count + 1
            write (lines(count), 110) j, x(j), g(j)
         end do
      else
         call pyqn_e04dgf_message(job, text)
         write (lines, 120) text, f
         count = 4
         page = 0
      end if

  100 format (/' Exit from e04dgf after', i11, ' iterations.'
     &        //' Variable', t29, 'Value', t37, 'Gradient value')
  110 format (' Varbl', i11, 1p, e16.6, e17.1)
  120 format (/1x, a76//' Final objective value =', 1p, e16.7)
      end

      subroutine pyqn_e04dgf_message(job, text)
c     Say in words why a run ended.
c
c     text  out  The reason, in at most 76 characters.
      implicit none
      include 'e04dgf.inc'
      integer*8 job(n_job)
      character*80 text

      integer*8 ifail

      ifail = job(j_ifail)
      if (ifail .lt. 0) then
         text = 'objfun asked to stop.'
      else if (ifail .eq. ifail_optimal) then
         text = 'Optimal solution found.'
      else if (ifail .eq. ifail_iterations) then
         text = 'Too many iterations: raise Iteration Limit, '//
     &          'or check the gradient.'
      else if (ifail .eq. ifail_step) then
         text = 'Maximum Step Length is too small to change x.'
      else if (ifail .eq. ifail_search) then
         text = 'No lower point found: check F, the gradient and '//
     &          'Optimality Tolerance.'
      else if (ifail .eq. ifail_gradient .and.
     &         job(j_wrong) .gt. 0) then
         call pyqn_e04dgf_name_wrong(job(j_wrong), job(j_first_wrong),
     &                               text)
      else if (ifail .eq. ifail_gradient .and.
     &         job(j_judged) .gt. 0) then
         text = 'Large errors in the gradient, but not in the '//
     &          'elements that were verified.'
      else if (ifail .eq. ifail_gradient) then
         text = 'Large errors in the gradient: run with Verify '//
     &          'Level = 1 to find the elements.'
      else
         text = 'The gradient at the starting point is too small: '//
     &          'start elsewhere.'
      end if
      end

      subroutine pyqn_e04dgf_name_wrong(count, elements, text)
c     Name as many of the wrong elements as fit in a message.
c
c     count, elements  in  Their number, and the first of them.
      implicit none
      include 'e04dgf.inc'
      integer*8 count, elements(most_named)
      character*80 text

      integer*8 named, k
      character*256 whole

      do named = min(count, most_named), 1, -1
         if (count .eq. 1) then
            write (whole, 100) ' ', elements(1)
         else
            write (whole, 100) 's ', (elements(k), k = 1, named)
         end if
         if (named .lt. count) write (whole(len_trim(whole) + 1:), 110)
     &      count - named
         text = whole(:len_trim(whole))//'.'
         if (len_trim(whole) .lt. 76) return
      end do

  100 format ('Large errors in the gradient: element', a,
     &        12(i0, :, ', '))
  110 format (' and ', i0, ' more')
      end
