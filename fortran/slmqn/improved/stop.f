      subroutine pyqn_slmqni_stop(iv, halt)
c     End the run, for the reason halt of common/protocol.inc.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 iv(n_ints), halt

      iv(i_halt) = halt
      iv(i_phase) = phase_ended
      iv(i_request) = ask_done
      end
