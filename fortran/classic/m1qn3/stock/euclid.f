      subroutine euclid(n, u, v, ps, izs, rzs, dzs)
c     The stock prosca: ps is the Euclidean product of u and v.
      implicit none
      integer n, izs(*)
      double precision u(n), v(n), ps, dzs(*)
      real rzs(*)

      integer*8 length
      double precision pyqn_dot
      external pyqn_dot

c     The published list has arguments that are of no use here.
      if (.false.) ps = izs(1) + rzs(1) + dzs(1)
      length = n
      ps = pyqn_dot(length, u, v)
      end
