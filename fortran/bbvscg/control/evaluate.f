      subroutine pyqn_bbvscg_evaluate(n, x, f, g, iv, rv, wanted)
c     One evaluation as DERV and FSCALE define it, in reverse
c     communication.  Call it first with iv(i_awaited) = await_none.
c
c     x       in/out  The point.  It is displaced for differences, and
c                     put back at the end.
c     f, g    in/out  What FUNCTN gave; at the end, the values at x.
c     wanted  out     1: call FUNCTN at x with IFG = iv(i_ifg), and come
c                     back.  0: the evaluation is complete.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n, wanted
      double precision x(n), f, g(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      wanted = 1
      if (iv(i_awaited) .eq. await_none) then
         iv(i_awaited) = await_point
         iv(i_ifg) = 0
         if (iv(i_derv) .eq. 2) iv(i_ifg) = 1
         return
      end if

      if (iv(i_derv) .eq. 1) then
         iv(i_awaited) = await_none
      else
         iv(i_ifg) = 1
         call pyqn_bbvscg_difference(n, x, f, g, iv, rv)
      end if
      if (iv(i_awaited) .eq. await_none) then
         wanted = 0
         call pyqn_bbvscg_rescale(iv(i_fscale), n, f, g)
      end if
      end
