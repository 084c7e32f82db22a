      subroutine bbdflt(pfreq, derv, max)
c     Restore the default settings, and clear the counts.
c
c     pfreq, derv, max  in  As for BBVSCG.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer pfreq, derv, max

      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_bbvscg_saved(.false., iv, rv)
      call pyqn_bbvscg_defaults(iv)
      iv(i_pfreq) = pfreq
      call pyqn_bbvscg_saved(.true., iv, rv)
      call zzesrt(0, derv, max)
      end
