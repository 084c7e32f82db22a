      subroutine zzesrt(fscale, derv, max)
c     Control evaluation, and clear what ZZEGET and ZZECHK report.
c
c     fscale     in  Minimise 0: f; 1: f + 1; 2: f**2; 3: -1/(1 + f**2);
c                    4: sqrt(1 + f**2); 5: f**3.
c     derv, max  in  As for BBVSCG.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer fscale, derv, max

      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_bbvscg_saved(.false., iv, rv)
      iv(i_fscale) = fscale
      iv(i_derv) = derv
      iv(i_max) = max
      iv(i_evaluations) = 0
      iv(i_compared) = 0
      iv(i_skipped) = 0
      iv(i_worst_index) = 0
      iv(i_worst_count) = 0
      rv(r_worst_error) = 0d0
      rv(r_decimals) = 0d0
      rv(r_time) = 0d0
      call pyqn_bbvscg_saved(.true., iv, rv)
      end
