      subroutine pyqn_bbvscg_cubic(t, f, p, lo, hi, iv, rv, next, free)
c     Minimise the cubic through this trial and that in rv(r_last).
c
c     t, f, p  in   The step, value and slope of this trial.
c     lo, hi   in   The interval allowed.
c     next     out  The minimiser, or an end of the interval.
c     free     out  Whether it is the minimiser.
c
c     The order of the operations is that of the original.
      implicit none
      include 'bbvscg/bbvscg.inc'
      double precision t, f, p, lo, hi, next
      logical free
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision extreme
      parameter (extreme = 1d30)
      double precision delta, rise, unit, p1, p2, z, b, r, q
      logical pyqn_bbvscg_blurred
      external pyqn_bbvscg_blurred

      next = t
      free = .false.
      delta = rv(r_last) - t
      if (abs(delta) .gt. 0d0) then
         rise = rv(r_last_f) - f
         unit = max(abs(p), abs(rv(r_last_slope)))
         if (pyqn_bbvscg_blurred(rise, delta*unit, iv, rv)) then
            rise = delta*(p + rv(r_last_slope))/2d0
         end if
c        The minimiser does not depend on the unit of f, but the squares
c        below could leave the range of the reals.
         if (iv(i_modern) .eq. 0 .or. unit .le. 0d0 .or.
     &       (unit .lt. extreme .and. unit .gt. 1d0/extreme)) unit = 1d0
         p1 = p/unit
         p2 = rv(r_last_slope)/unit
         z = (p1 + p2) - (3d0*(rise/unit))/delta
         b = p1 + z

         free = .true.
         if (((p1 .lt. 0d0) .neqv. (p2 .lt. 0d0))
     &       .and. abs(z) .gt. 0d0) then
            r = abs(z)*sqrt(1d0 - (p1/z)*(p2/z))
         else
            r = z*z - p1*p2
            free = r .ge. 0d0
            if (free) r = sqrt(r)
         end if
         r = sign(r, delta)
         q = (p1 + p2) + 2d0*z

         if (.not. free) then
            next = lo
            if (p .lt. 0d0) next = hi
         else if (sign(1d0, delta)*b .lt. 0d0) then
            next = t + (p1*delta)/(b - r)
         else if (abs(delta*(r + b)) .lt. (hi - lo)*abs(q)) then
            next = t + ((r + b)*delta)/q
         else
            next = hi
            free = .false.
         end if
      end if

      if (.not. (next .ge. lo)) then
         next = lo
         free = .false.
      else if (next .gt. hi) then
         next = hi
         free = .false.
      end if
      end
