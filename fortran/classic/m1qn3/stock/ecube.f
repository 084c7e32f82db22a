      subroutine ecube(t, f, fp, ta, fa, fpa, tlower, tupper)
c     Minimise within [tlower, tupper] the cubic through two points.
c
c     t               in/out  One abscissa; on return, the minimiser.
c     f, fp           in      The value and the slope at t.
c     ta, fa, fpa     in      Another abscissa, with value and slope.
c     tlower, tupper  in      The bounds of the result.
      implicit none
      double precision t, f, fp, ta, fa, fpa, tlower, tupper

      call pyqn_ecube(t, f, fp, ta, fa, fpa, tlower, tupper)
      end
