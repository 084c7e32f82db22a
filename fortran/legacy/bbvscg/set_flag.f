      subroutine pyqn_bbvscg_set_flag(slot, flag)
c     pyqn_bbvscg_set for a logical setting.
      implicit none
      integer*8 slot
      logical flag

      call pyqn_bbvscg_set(slot, 0)
      if (flag) call pyqn_bbvscg_set(slot, 1)
      end
