      subroutine pyqn_plma_watch(n, g, iv, rv)
c     After a step, halt a run that is going nowhere, or to infinity.
c
c     g       in      The new gradient.
c     iv, rv  in/out  The state, still with the search that has ended.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), rv(n_reals)

      include 'precision.inc'
      include 'common/protocol.inc'
      integer*8 patience
      parameter (patience = 200)
      double precision g_norm

      double precision pyqn_plma_norm
      external pyqn_plma_norm

c     Where f is flat to rounding the gradient alone leads the way; once
c     that is noise too, the run could creep on for ever.
      if (rv(r_decrease) .gt. 100*roundoff*abs(rv(r_f))) then
         rv(r_least_g_norm) = largest
         iv(i_idle_trials) = 0
      else
         g_norm = pyqn_plma_norm(n, g)
         if (g_norm .lt. 0.9d0*rv(r_least_g_norm)) then
            rv(r_least_g_norm) = g_norm
            iv(i_idle_trials) = 0
         end if
         if (iv(i_idle_trials) .ge. patience) iv(i_halt) = halt_search
      end if

c     In the published method a limit on the step is only that.
      if (iv(i_modern) .ne. 0 .and. rv(r_best_slope) .lt. 0d0 .and.
     &    (rv(r_step_taken) .ge. rv(r_max_step) .or.
     &     rv(r_x_norm) .ge. rv(r_max_length) .or.
     &     rv(r_f) .lt. -1d300)) iv(i_halt) = halt_unbounded
      end
