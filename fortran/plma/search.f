      subroutine pyqn_plma_search(f, slope, iv, rv, improved, over,
     &                            found)
c     Judge one trial of the line search, and choose the next step.
c
c     f, slope  in      f and g'p at the step rv(r_step).
c     iv, rv    in/out  The state.
c     improved  out     The trial is the best point so far.
c     over      out     The search has ended.
c     found     out     It has, and its best point is to be taken.
      implicit none
      include 'plma.inc'
      double precision f, slope, rv(n_reals)
      integer*8 iv(n_ints)
      logical improved, over, found

      include 'precision.inc'
      include 'common/protocol.inc'
      double precision step, stride, x_scale
      logical overshot

      double precision pyqn_plma_excess, pyqn_plma_fraction
      external pyqn_plma_excess, pyqn_plma_fraction

      step = rv(r_step)
      stride = step - rv(r_best_step)
      iv(i_trials) = iv(i_trials) + 1
      iv(i_idle_trials) = iv(i_idle_trials) + 1
      improved = abs(f) .le. largest .and. abs(slope) .le. largest
      if (improved) improved = pyqn_plma_excess(step, f, rv) .le.
     &   pyqn_plma_excess(rv(r_best_step), rv(r_best_f), rv)
      if (iv(i_modern) .ne. 0) improved = improved .or.
     &   (abs(f - rv(r_f)) .le. noise*abs(rv(r_f)) .and.
     &    abs(slope) .le. rv(r_eta)*abs(rv(r_slope)))
      overshot = .false.
      found = .false.

      if (improved) then
         if (stride*slope .gt. 0d0) then
            rv(r_far_step) = rv(r_best_step)
            rv(r_far_f) = rv(r_best_f)
            rv(r_far_slope) = rv(r_best_slope)
            iv(i_bracketed) = 1
         end if
         rv(r_best_step) = step
         rv(r_best_f) = f
         rv(r_best_slope) = slope
         iv(i_bad_trials) = 0
         found = abs(slope) .le. rv(r_eta)*abs(rv(r_slope)) .or.
     &           (step .ge. rv(r_max_step) .and. slope .lt. 0d0)
      else
         overshot = iv(i_bracketed) .eq. 0 .and. iv(i_trials) .gt. 1
         rv(r_far_step) = step
         rv(r_far_f) = f
         rv(r_far_slope) = slope
         iv(i_bracketed) = 1
         iv(i_bad_trials) = iv(i_bad_trials) + 1
      end if

      over = found .or. iv(i_trials) .ge. iv(i_max_trials)
      if (iv(i_bracketed) .ne. 0) then
c        Stop when x can no longer tell the two ends apart.
         stride = rv(r_far_step) - rv(r_best_step)
         x_scale = rv(r_x_norm)
         if (iv(i_modern) .eq. 0) x_scale = 1d0 + x_scale
         over = over .or.
     &          abs(stride)*rv(r_direction_norm) .le. roundoff*x_scale
      end if

      if (over) then
         found = found .or. rv(r_best_f) .lt. rv(r_f)
      else if (iv(i_bracketed) .eq. 0) then
         rv(r_step) = min(step + 5*stride, rv(r_max_step))
      else
         rv(r_step) = rv(r_best_step) +
     &      stride*pyqn_plma_fraction(overshot, iv(i_bad_trials), rv)
      end if
      end
