      subroutine pyqn_m1qn3_ring(n, iv, iz)
c     Describe the stored pairs for a warm restart.
c
c     iz  out  n; the scaling, 0 for DIS and 1 for SIS; m; the slots of
c              the oldest and the newest pair, 1 and 0 if there is none.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints), iz(5)

      integer*8 pyqn_m1qn3_slot
      external pyqn_m1qn3_slot

      iz(1) = n
      iz(2) = iv(i_scalar)
      iz(3) = iv(i_m)
      iz(4) = 1
      if (iv(i_pairs) .gt. 0)
     &   iz(4) = pyqn_m1qn3_slot(iv, iv(i_pairs) - 1)
      iz(5) = iv(i_newest)
      end
