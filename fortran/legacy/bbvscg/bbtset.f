      subroutine bbtset(norm, type)
c     ZZTSET, under the name that section 3.10 of the paper gives it.
      implicit none
      integer norm, type

      call zztset(norm, type)
      end
