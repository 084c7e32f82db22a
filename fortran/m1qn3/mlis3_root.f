      double precision function pyqn_mlis3_root(base, order)
c     base**(1/order), for order > 1, one binary digit of the exponent
c     at a time.  Square roots have the same bits on every processor;
c     the library's power need not, and ranks must agree on the step.
      implicit none
      double precision base, order

      integer digit
      double precision root, rest

      pyqn_mlis3_root = 1d0
      root = base
      rest = 1d0/order
      do digit = 1, 53
         root = sqrt(root)
         rest = 2d0*rest
         if (rest .ge. 1d0) then
            pyqn_mlis3_root = pyqn_mlis3_root*root
            rest = rest - 1d0
         end if
      end do
      end
