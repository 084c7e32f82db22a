c     The constants of the method that several routines use.
      include 'precision.inc'
      double precision eps, curvature, blurred, least_margin, far
c     The original gives the unit roundoff to nine digits, and the bits
c     of its differences depend on that.
      parameter (eps = (1.11022302d-16*2d0**53)*roundoff)
c     A change of this share of f may be mere rounding.
      parameter (blurred = 100d0*eps)
c     A step must flatten the slope to this share of its first value.
      parameter (curvature = 0.9d0)
      parameter (least_margin = 0.01d0)
c     A move of so many times the size of x0 counts as unbounded.
      parameter (far = 1d30)
