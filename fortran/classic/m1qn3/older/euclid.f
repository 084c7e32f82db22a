      subroutine euclid(n, u, v, ps, izs, rzs, dzs)
c     The stock prosca of version 2 in REAL: it multiplies and adds in
c     double precision.  It is built with its types as they are written.
      implicit none
      integer n, izs(*)
      real u(n), v(n), rzs(*)
      double precision ps, dzs(*)

      integer i

c     The published list has arguments that are of no use here.
      if (.false.) ps = izs(1) + rzs(1) + dzs(1)
      ps = 0d0
      do i = 1, n
         ps = ps + dble(u(i))*dble(v(i))
      end do
      end
