      subroutine simul_rc(indic, n, x, f, g, izs, rzs, dzs)
c     The empty simulator that stands in for simul in reverse
c     communication.
      implicit none
      integer indic, n, izs(*)
      double precision x(*), f, g(*), dzs(*)
      real rzs(*)

c     The published list has arguments that are of no use here.
      if (.false.)
     &   f = indic + n + x(1) + g(1) + izs(1) + rzs(1) + dzs(1)
      end
