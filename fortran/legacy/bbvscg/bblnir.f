      subroutine bblnir(functn, n, x, f, g, acc, status, d, xx, gg, h,
     &                  hdim)
c     BBVSCG without its call of BBDFLT, so that settings can change.
c
c     d, xx, gg  in/out  Three work vectors of n words.
c     h          in/out  hdim words for the method, then functn's.
c
c     The other arguments are those of BBVSCG.
      implicit none
      external functn
      integer n, status, hdim
      double precision x(*), f, g(*), acc, d(*), xx(*), gg(*), h(*)

      integer*8 hdim8

      hdim8 = hdim
      call pyqn_bbvscg_run(functn, n, x, f, g, acc, status, d, xx, gg,
     &                     h, hdim8)
      end
