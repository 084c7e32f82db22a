      subroutine bbmset(meth)
c     Choose the method, between BBDFLT and BBLNIR.  An addition: the
c     paper does not give the arguments of BBLSET, which did this.
c
c     meth  in  0: the full matrix if it fits, else all the updates that
c               fit; > 0: at most so many updates; -1: at most n; -2:
c               the full matrix; -3: plain conjugate gradients.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer meth

      call pyqn_bbvscg_set(i_meth, meth)
      end
