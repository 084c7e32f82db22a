      subroutine pyqn_m1qn3_note(iv, note, phase)
c     Let a published interface print or call the simulator with
c     indic = 1, and go on at a phase after it.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints), note, phase

      iv(i_note) = note
      iv(i_phase) = phase
      if (iv(i_mode) .ne. mode_modern) iv(i_request) = ask_note
      end
