      integer*8 function pyqn_slmqn_pub_slot(iv, age)
c     Where a pair lies, from 1 to m.
c
c     iv   in  The state.
c     age  in  0 for the newest pair; less than the number of pairs.
      implicit none
      include 'slmqn_published.inc'
      integer*8 iv(n_ints), age

      pyqn_slmqn_pub_slot = mod(iv(i_updates) - 1 - age, iv(i_m)) + 1
      end
