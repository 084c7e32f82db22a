      subroutine zzeset(trf, trg, unit)
c     Control the trace of evaluations, between BBDFLT and BBLNIR.
c
c     trf, trg  in  Whether to print each f, and each g.
c     unit      in  Where to print them.
      implicit none
      include 'bbvscg/bbvscg.inc'
      logical trf, trg
      integer unit

      call pyqn_bbvscg_set_flag(i_trf, trf)
      call pyqn_bbvscg_set_flag(i_trg, trg)
      call pyqn_bbvscg_set(i_trace_unit, unit)
      end
