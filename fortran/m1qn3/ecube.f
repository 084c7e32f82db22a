      subroutine pyqn_ecube(t, f, p, ta, fa, pa, lo, hi)
c     Minimise, within [lo, hi], the cubic that has value f and slope p
c     at t, and value fa and slope pa at ta.
c
c     t  in/out  The newer abscissa; on return, the minimiser.
      implicit none
      double precision t, f, p, ta, fa, pa, lo, hi

      double precision z, b, q, r, disc
      logical rootless

      z = (p + pa) - (3d0*(fa - f))/(ta - t)
      b = z + p
      if (abs(z) .le. 1d0) then
         disc = z*z - p*pa
         rootless = disc .lt. 0d0
         r = sqrt(abs(disc))
      else
c        The discriminant is z*disc, which could overflow.
         disc = z - (p/z)*pa
         rootless = sign(1d0, z)*disc .lt. 0d0
         r = sqrt(abs(z))*sqrt(abs(disc))
      end if
      r = sign(r, t - ta)

c     Of the two forms of the root, take the one that does not cancel.
      q = (z + b) + pa
      if (rootless) then
         t = lo
         if (p .lt. 0d0) t = hi
      else if (sign(1d0, t - ta)*b .gt. 0d0) then
         t = t + (p*(ta - t))/(b + r)
      else if (abs((t - ta)*(b - r)) .lt. (hi - lo)*abs(q)) then
         t = t + ((b - r)*(ta - t))/q
      else
         t = hi
      end if

      if (.not. (t .gt. lo)) t = lo
      if (t .gt. hi) t = hi
      end
