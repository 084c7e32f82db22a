      subroutine bbiget(iter)
c     An addition: the paper gives no way to read this count.
c
c     iter  out  The iterations of the last run.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer iter

      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_bbvscg_saved(.false., iv, rv)
      iter = int(iv(i_iterations))
      end
