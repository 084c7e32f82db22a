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
