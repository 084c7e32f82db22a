      subroutine ctonbe(n, u, v, izs, rzs, dzs)
c     The stock ctonb, v = u: the canonical basis is orthonormal for the
c     Euclidean product.
      implicit none
      integer n, izs(*)
      double precision u(n), v(n), dzs(*)
      real rzs(*)

      integer*8 length

c     The published list has arguments that are of no use here.
      if (.false.) v(1) = izs(1) + rzs(1) + dzs(1)
      length = n
      call pyqn_copy(length, u, v)
      end
