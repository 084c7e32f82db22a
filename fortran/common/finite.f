      logical function pyqn_finite(a)
c     True unless a is infinite or NaN.
      implicit none
      double precision a

      include 'precision.inc'

      pyqn_finite = abs(a) .le. largest
      end
