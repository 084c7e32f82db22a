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

      include 'precision.inc'
      double precision width, rise, near, far, top, c2, c3, root, r

      double precision pyqn_plma_excess
      external pyqn_plma_excess

      width = rv(r_far_step) - rv(r_best_step)
      rise = pyqn_plma_excess(rv(r_far_step), rv(r_far_f), rv) -
     &       pyqn_plma_excess(rv(r_best_step), rv(r_best_f), rv)
      near = rv(r_best_slope)*width
      far = rv(r_far_slope)*width

      r = 0.5d0
      if (.not. (abs(rise) .le. largest .and.
     &           abs(far) .le. largest)) then
         r = 0.1d0
      else if (.not. overshot) then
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
      top = 0.9d0
      if (bad .ge. 2) top = 0.1d0**min(bad/2, 30)
      pyqn_plma_fraction = min(max(r, 1d-3), top)
      end
