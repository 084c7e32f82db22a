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
