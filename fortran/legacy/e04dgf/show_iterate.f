      subroutine pyqn_e04dgf_show_iterate(n, g, rv, job, lines, count)
c     Add the summary of an iteration to a page of pyqn_e04dgf_page.
      implicit none
      include 'plma/plma.inc'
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
