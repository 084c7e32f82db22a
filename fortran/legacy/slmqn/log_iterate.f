      subroutine pyqn_slmqn_log_iterate(n, iprint, iv, rv, lines, count)
c     Describe a new iterate, under a heading if it is the start.
c
c     n, iprint     in      As for slmqn; iprint is 2 or more.
c     iv, rv        in      ISAVE and DSAVE.
c     lines, count  in/out  What there is to print: up to 3 lines more.
      implicit none
      include 'slmqn/published/slmqn_published.inc'
      include 'slmqn_log.inc'
      integer*8 n, iv(n_ints)
      integer iprint, count
      double precision rv(n_reals)
      character*(line_length) lines(max_lines)

      if (iv(i_iterations) .eq. 0) then
         write (lines(count + 1), 10) n, iv(i_m)
         write (lines(count + 2), 20) 'IT', 'NF', 'F', 'PROJ. GRAD.',
     &      'STEP', 'ACTIVE'
         count = count + 2
      end if
      count = count + 1
      write (lines(count), 30) iv(i_iterations), iv(i_evaluations),
     &   rv(r_f), rv(r_gnorm), rv(r_step), iv(i_active)

      if (iprint .ge. 3 .and. iv(i_iterations) .gt. 0) then
         write (lines(count + 1), 40) iv(i_trials), rv(r_slope),
     &      rv(r_previous_f) - rv(r_f)
         write (lines(count + 2), 50) min(iv(i_updates), iv(i_m)),
     &      rv(r_gamma), iv(i_dampings), iv(i_restarts)
         count = count + 2
      end if
   10 format ('SLMQN   N =', i11, '   M =', i11)
   20 format (2a9, a24, 2a13, a11)
   30 format (2i9, 1p, e24.14e3, 2e13.3e3, i11)
   40 format (9x, 'trials', i6, '   slope', 1p, e12.3e3, '   decrease',
     &        e12.3e3)
   50 format (9x, 'pairs', i7, '   gamma', 1p, e12.3e3, '   dampings',
     &        i8, '   restarts', i8)
      end
