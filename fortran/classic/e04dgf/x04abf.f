      subroutine x04abf(iflag, unit)
c     The unit of e04dgf's printing.
c
c     iflag  in      0 to get it, 1 to set it.
c     unit   in/out  At first 6.  Nothing is written if it is negative.
      implicit none
      integer iflag, unit

      integer kept
      save kept
      data kept /6/

      if (iflag .eq. 0) unit = kept
      if (iflag .eq. 1) kept = unit
      end
