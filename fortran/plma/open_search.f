      subroutine pyqn_plma_open_search(n, g, p, iv, rv, downhill)
c     Set up a line search, and choose its first step.
c
c     g, p      in      The gradient and the direction.
c     iv, rv    in/out  The state.
c     downhill  out     False if f does not fall along p: no search.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), p(n), rv(n_reals)
      logical downhill

      include 'precision.inc'
      double precision slope, step

      double precision pyqn_dot, pyqn_plma_norm
      external pyqn_dot, pyqn_plma_norm

      slope = pyqn_dot(n, g, p)
      downhill = slope .lt. 0d0 .and. abs(slope) .le. largest
      if (.not. downhill) return

      rv(r_slope) = slope
      rv(r_direction_norm) = pyqn_plma_norm(n, p)
      rv(r_max_step) = min(rv(r_max_length)/rv(r_direction_norm),
     &                     largest/4)
      step = 1d0
      if (iv(i_has_estimate) .ne. 0) then
c        The minimum of a parabola that falls to the estimate.
         step = 2*abs((rv(r_f) - rv(r_f_estimate))/slope)
         if (.not. (step .gt. 0d0 .and. step .lt. 1d0)) step = 1d0
      end if
      rv(r_step) = min(step, rv(r_max_step))

      rv(r_best_step) = 0d0
      rv(r_best_f) = rv(r_f)
      rv(r_best_slope) = (1d0 - armijo)*slope
      iv(i_trials) = 0
      iv(i_bad_trials) = 0
      iv(i_bracketed) = 0
      end
