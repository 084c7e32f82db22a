      subroutine pyqn_bbvscg_set(slot, value)
c     Change one saved setting.
c
c     slot, value  in  Its place in iv, and its new value.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 slot
      integer value

      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_bbvscg_saved(.false., iv, rv)
      iv(slot) = value
      call pyqn_bbvscg_saved(.true., iv, rv)
      end
