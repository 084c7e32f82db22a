      subroutine pyqn_m1qn3_serve(prosca, ctonb, ctcab, n, g, iv, rv,
     &   dz, izs, rzs, dzs)
c     Answer a request for an inner product, a change of basis or a
c     pair; ignore any other.  Arguments as in pyqn_m1qn3_drive.
      implicit none
      include 'm1qn3/m1qn3.inc'
      external prosca, ctonb, ctcab
      integer n, izs(*)
      integer*8 iv(n_ints)
      double precision g(*), rv(n_reals), dz(*), dzs(*)
      real rzs(*)

      integer j
      integer*8 request, u, v
      logical store

      request = iv(i_request)
      u = iv(i_first)
      v = iv(i_second)
      if (request .eq. ask_product) then
         if (u .eq. 0) then
            call prosca(n, g, g, rv(r_product), izs, rzs, dzs)
         else if (v .eq. 0) then
            call prosca(n, dz(u), g, rv(r_product), izs, rzs, dzs)
         else
            call prosca(n, dz(u), dz(v), rv(r_product), izs, rzs, dzs)
         end if
      else if (request .eq. ask_ctonb) then
         call ctonb(n, dz(u), dz(v), izs, rzs, dzs)
      else if (request .eq. ask_ctcab) then
         call ctcab(n, dz(u), dz(v), izs, rzs, dzs)
      else if (request .eq. ask_store .or. request .eq. ask_fetch) then
         store = request .eq. ask_store
         j = int(iv(i_slot))
         call ystbl(store, dz(u), dz(v), n, j)
      end if
      end
