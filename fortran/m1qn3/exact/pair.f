      subroutine pyqn_m1qn3_pair(iv, y, s)
c     Where in w the pair of iv(i_slot) lies, or passes through if the
c     caller stores the pairs.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints), y, s

      integer*8 shift

      shift = 0
      if (iv(i_outside) .eq. 0) shift = (iv(i_slot) - 1)*iv(i_stride)
      y = iv(i_at_y) + shift
      s = iv(i_at_s) + shift
      end
