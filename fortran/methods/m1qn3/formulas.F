c     The two formulas of M1QN3 that version 2 in REAL worked out partly
c     in double precision.  classic/m1qn3/older/real.F builds them with
c     these two types apart; everywhere else they are one.
#ifndef WORKING
#define WORKING double precision
#endif
#define WIDE double precision

      subroutine pyqn_ecube(t, f, p, ta, fa, pa, lo, hi)
c     Minimise, within [lo, hi], the cubic that has value f and slope p
c     at t, and value fa and slope pa at ta.
c
c     t  in/out  The newer abscissa; on return, the minimiser.
      implicit none
      WORKING t, f, p, ta, fa, pa, lo, hi

      WIDE slope, side, z, b, r, disc
      WORKING plus, minus, q
      logical rootless

      slope = p
      side = t - ta
      z = (slope + pa) - (3d0*(fa - f))/(ta - t)
      b = z + p
      if (abs(z) .le. 1d0) then
         disc = z*z - slope*pa
         rootless = disc .lt. 0d0
         r = sqrt(abs(disc))
      else
c        The discriminant is z*disc, which could overflow.
         disc = z - (p/z)*pa
         rootless = sign(1d0, z)*disc .lt. 0d0
         r = sqrt(abs(z))*sqrt(abs(disc))
      end if
      r = sign(r, side)

c     Of the two forms of the root, take the one that does not cancel.
      plus = b + r
      minus = b - r
      q = (z + b) + pa
      if (rootless) then
         t = lo
         if (p .lt. 0) t = hi
      else if (sign(1d0, side)*b .gt. 0d0) then
         t = t + (p*(ta - t))/plus
      else if (abs((t - ta)*minus) .lt. (hi - lo)*abs(q)) then
         t = t + (minus*(ta - t))/q
      else
         t = hi
      end if

      if (.not. (t .gt. lo)) t = lo
      if (t .gt. hi) t = hi
      end

      subroutine pyqn_m1qn3_diagonal(n, u, v, scale, fit)
c     The diagonal update of Gilbert and Lemarechal (manual, 2.2).
c
c     u, v   in      The scaled y and s, in the orthonormal basis.
c     scale  in/out  The diagonal D.
c     fit    out     The factor by which D is first fitted to the pair.
      implicit none
      integer*8 n
      WORKING u(n), v(n), scale(n), fit

c     For an entry that rounding has not left positive.
      WORKING least
      parameter (least = 1d-20)
      integer*8 i
      WIDE total, factor
      WORKING sigma, inverse, new

      total = 0d0
      do i = 1, n
         factor = scale(i)
         total = total + (factor*u(i))*u(i)
      end do
      fit = 1d0/total

      total = 0d0
      do i = 1, n
         scale(i) = scale(i)*fit
         factor = v(i)
         total = total + (factor*v(i))/scale(i)
      end do
      sigma = total

      do i = 1, n
         inverse = (1/scale(i) + u(i)**2) - (v(i)/scale(i))**2/sigma
         if (inverse .le. 0) inverse = -1
         new = 1/inverse
         if (.not. (new .gt. 0)) new = least
         scale(i) = new
      end do
      end
