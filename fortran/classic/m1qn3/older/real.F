c     What version 2 in REAL did in double precision.  This file is
c     built with its types as they are written.
c
c     The formulas here take the place of the single library's.  They
c     share the file with a routine that the shell calls, so that a
c     linker takes them from an archive before it needs them.
#define WORKING real
#include "methods/m1qn3/formulas.F"

      subroutine pyqn_m1qn3_measure_wide(prosca, n, u, v, ps, izs, rzs,
     &   dzs)
c     Call a prosca whose result is DOUBLE PRECISION, and round that.
      implicit none
      external prosca
      integer n, izs(*)
      real u(*), v(*), ps, rzs(*)
      double precision dzs(*)

      double precision wide

      call prosca(n, u, v, wide, izs, rzs, dzs)
      ps = real(wide)
      end
