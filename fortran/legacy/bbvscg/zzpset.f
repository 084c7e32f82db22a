      subroutine zzpset(unit, grad, pfreq)
c     Control the printing of iterates, between BBDFLT and BBLNIR.
c
c     unit   in  Where to print.
c     grad   in  Whether g is printed with x.
c     pfreq  in  As for BBVSCG.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer unit, pfreq
      logical grad

      call pyqn_bbvscg_set(i_unit, unit)
      call pyqn_bbvscg_set_flag(i_grad, grad)
      call pyqn_bbvscg_set(i_pfreq, pfreq)
      end
