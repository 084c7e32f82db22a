      integer*8 function pyqn_m1qn3_slot(iv, back)
c     The slot of the pair stored back places before the newest, for
c     back from -1 (the slot to fill next) to m - 1.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints), back

      pyqn_m1qn3_slot = iv(i_newest) - back
      if (pyqn_m1qn3_slot .lt. 1) then
         pyqn_m1qn3_slot = pyqn_m1qn3_slot + iv(i_m)
      else if (pyqn_m1qn3_slot .gt. iv(i_m)) then
         pyqn_m1qn3_slot = 1
      end if
      end
