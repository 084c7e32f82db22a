      double precision function pyqn_bbvscg_displacement(xi)
c     The step of a forward difference in a component of value xi.
      implicit none
      double precision xi

      include 'bbvscg/constants.inc'

      pyqn_bbvscg_displacement = sqrt(eps)*abs(xi)
      if (pyqn_bbvscg_displacement .le. 0d0) then
         pyqn_bbvscg_displacement = sqrt(eps)
      end if
      end
