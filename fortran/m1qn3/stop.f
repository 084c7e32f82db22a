      subroutine pyqn_m1qn3_stop(iv, omode)
c     End the run with an output mode of the manual.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints)
      integer omode

      iv(i_omode) = omode
      iv(i_phase) = phase_ended
      end
