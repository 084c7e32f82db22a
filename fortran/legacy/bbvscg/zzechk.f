      subroutine zzechk(error, deciml, index, iterat)
c     The gradient checks of DERV 3, since BBDFLT or ZZESRT.
c
c     error          out  The worst error; negative if a component was
c                         too small to check.
c     deciml         out  The mean number of decimals of agreement.
c     index, iterat  out  The component and the evaluation of the worst.
      implicit none
      include 'bbvscg/bbvscg.inc'
      double precision error, deciml
      integer index, iterat

      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_bbvscg_saved(.false., iv, rv)
      call pyqn_bbvscg_agreement(iv, rv, error, deciml)
      index = int(iv(i_worst_index))
      iterat = int(iv(i_worst_count))
      end
