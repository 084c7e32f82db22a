      subroutine zzeget(fnct, grct, time)
c     The cost of the evaluations since BBDFLT or ZZESRT.
c
c     fnct, grct  out  The values and the gradients computed, without
c                      those for differences.  The two are equal.
c     time        out  The processor seconds that they took.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer fnct, grct
      double precision time

      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_bbvscg_saved(.false., iv, rv)
      fnct = int(iv(i_evaluations))
      grct = fnct
      time = rv(r_time)
      end
