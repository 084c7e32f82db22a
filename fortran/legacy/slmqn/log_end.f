      subroutine pyqn_slmqn_log_end(n, task, iv, rv, lines, count)
c     Describe the end of a run: the result and the reason, on one line.
c
c     n, task       in      As for slmqn.
c     iv, rv        in      ISAVE and DSAVE.
c     lines, count  in/out  What there is to print: 1 line more.
      implicit none
      include 'slmqn/published/slmqn_published.inc'
      include 'slmqn_log.inc'
      integer*8 n, iv(n_ints)
      integer count
      double precision rv(n_reals)
      character*60 task
      character*(line_length) lines(max_lines)

      count = count + 1
      write (lines(count), 10) n, iv(i_iterations), iv(i_evaluations),
     &   rv(r_f), rv(r_gnorm), task
   10 format ('N =', i11, '  IT =', i9, '  NF =', i9, '  F =', 1p,
     &        e23.14e3, '  PROJ. GRAD. =', e11.3e3, 2x, a)
      end
