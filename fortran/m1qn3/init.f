      subroutine pyqn_m1qn3_init(iv, rv)
c     Clear the state, and set the constants of version 3.3.
c
c     iv, rv  out  The scalars of m1qn3.inc.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      integer*8 i

      do i = 1, n_ints
         iv(i) = 0
      end do
      do i = 1, n_reals
         rv(i) = 0d0
      end do
      iv(i_request) = ask_values
      iv(i_indic) = 4
      rv(r_omega1) = 1d-4
      rv(r_omega2) = 0.99d0
      rv(r_first_step) = 1d0
      rv(r_max_step) = 1d20
      rv(r_epsilon) = 1d0
      rv(r_delta) = 1d0
      end
