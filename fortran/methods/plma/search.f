c     PLMA's line search.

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
      double precision slope, norm, step

      double precision pyqn_dot, pyqn_plma_norm
      external pyqn_dot, pyqn_plma_norm

      slope = pyqn_dot(n, g, p)
      downhill = slope .lt. 0d0 .and. abs(slope) .le. largest
      if (.not. downhill) return

      rv(r_slope) = slope
      norm = pyqn_plma_norm(n, p)
      rv(r_direction_norm) = norm
c     Compare before dividing: a limit that means none may be huge.
      rv(r_max_step) = largest/4
      if (norm .ge. 1d0 .or.
     &    rv(r_max_length) .lt. min(norm, 1d0)*rv(r_max_step))
     &   rv(r_max_step) = min(rv(r_max_length)/norm, rv(r_max_step))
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

      subroutine pyqn_plma_measure(n, f, g, p, rv, slope, improved)
c     Look at the trial at the step rv(r_step) along p.
c
c     f, g      in   The values there.  g is read only if f is finite.
c     slope     out  g'p.
c     improved  out  Whether it is the best point so far.
      implicit none
      include 'plma.inc'
      integer*8 n
      double precision f, g(n), p(n), rv(n_reals), slope
      logical improved

      logical pyqn_finite
      double precision pyqn_dot, pyqn_plma_excess
      external pyqn_finite, pyqn_dot, pyqn_plma_excess

      slope = f
      if (pyqn_finite(f)) slope = pyqn_dot(n, g, p)
      improved = pyqn_finite(slope)
      if (improved) improved = pyqn_plma_excess(rv(r_step), f, rv) .le.
     &   pyqn_plma_excess(rv(r_best_step), rv(r_best_f), rv)
      end

      subroutine pyqn_plma_search(f, slope, improved, x_scale, iv, rv,
     &                            lost, found)
c     Take one trial into the line search, and choose the next step.
c
c     f, slope, improved  in   As from pyqn_plma_measure.
c     x_scale             in   The size whose rounding hides a move.
c     lost                out  The search has ended with nothing.
c     found               out  It has ended, and its best point is to be
c                              taken.
      implicit none
      include 'plma.inc'
      double precision f, slope, x_scale, rv(n_reals)
      integer*8 iv(n_ints)
      logical improved, lost, found

      include 'precision.inc'
c     Each extrapolation goes so many times as far as the last.
      double precision growth
      parameter (growth = 5d0)
      double precision step, stride
      logical overshot, over

      double precision pyqn_plma_fraction
      external pyqn_plma_fraction

      step = rv(r_step)
      stride = step - rv(r_best_step)
      iv(i_trials) = iv(i_trials) + 1
      iv(i_idle_trials) = iv(i_idle_trials) + 1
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
         over = over .or.
     &          abs(stride)*rv(r_direction_norm) .le. roundoff*x_scale
      end if

      if (over) then
         found = found .or. rv(r_best_f) .lt. rv(r_f)
      else if (iv(i_bracketed) .eq. 0) then
         rv(r_step) = min(step + growth*stride, rv(r_max_step))
      else
         rv(r_step) = rv(r_best_step) +
     &      stride*pyqn_plma_fraction(overshot, iv(i_bad_trials), rv)
      end if
      lost = over .and. .not. found
      end

      double precision function pyqn_plma_fraction(overshot, bad, rv)
c     Where the next trial lies, from 0 at the best point of the search
c     to 1 at its far end: the safeguarded minimum of a Hermite cubic.
c
c     overshot  in  A bad trial has just ended an extrapolation.
c     bad       in  The number of bad trials in a row.
c     rv        in  The state.
      implicit none
      include 'plma.inc'
      logical overshot
      integer*8 bad
      double precision rv(n_reals)

c     The share of the way to a point that has failed, and the least and
c     the most of any other way.
      double precision backing, least, most
      parameter (backing = 0.1d0, least = 1d-3, most = 0.9d0)
      double precision width, rise, near, far, top, c2, c3, root, r

      logical pyqn_both_finite
      double precision pyqn_plma_excess
      external pyqn_both_finite, pyqn_plma_excess

      width = rv(r_far_step) - rv(r_best_step)
      rise = pyqn_plma_excess(rv(r_far_step), rv(r_far_f), rv) -
     &       pyqn_plma_excess(rv(r_best_step), rv(r_best_f), rv)
      near = rv(r_best_slope)*width
      far = rv(r_far_slope)*width

      r = 0.5d0
      if (.not. pyqn_both_finite(rise, far)) then
         r = backing
      else if (.not. overshot .and.
     &         max(abs(rise), abs(near), abs(far)) .gt. 0d0) then
c        The cubic is near*r + c2*r**2 + c3*r**3, scaled to keep the
c        squares in range.
         top = max(abs(rise), abs(near), abs(far))
         rise = rise/top
         near = near/top
         far = far/top
         c2 = 3*rise - 2*near - far
         c3 = near + far - 2*rise
         root = c2*c2 - 3*c3*near
         if (root .ge. 0d0) then
            root = c2 + sqrt(root)
            if (near .le. 0d0 .and. -near .lt. root) r = -near/root
         end if
      end if

c     Repeated failures shrink the step ever faster, or a start on a
c     steep wall would use up the trials.
      top = most
      if (bad .ge. 2) top = 0.1d0**min(bad/2, 30)
      pyqn_plma_fraction = min(max(r, least), top)
      end

      double precision function pyqn_plma_excess(step, f, rv)
c     How far f, the value at this step, lies above the line of
c     sufficient decrease.  The line is rounded first, so that a search
c     can still follow the slope where f is flat to rounding.
      implicit none
      include 'plma.inc'
      double precision step, f, rv(n_reals)

      pyqn_plma_excess = f - (rv(r_f) + armijo*step*rv(r_slope))
      end
