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
         call pyqn_e04dgf_message(int(job(j_ifail)), text)
         write (lines, 120) text, f
         count = 4
         page = 0
      end if

  100 format (/' Exit from e04dgf after', i11, ' iterations.'
     &        //' Variable', t29, 'Value', t37, 'Gradient value')
  110 format (' Varbl', i11, 1p, e16.6, e17.1)
  120 format (/1x, a76//' Final objective value =', 1p, e16.7)
      end
