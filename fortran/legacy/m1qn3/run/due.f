      logical function pyqn_m1qn3_due(iv, every)
c     True if the core has paused where the simulator is to be called
c     with indic = 1: at iterations 1, 1 + every, 1 + 2*every and so on.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints), every

      pyqn_m1qn3_due = every .gt. 0 .and. iv(i_request) .eq. ask_note
     &   .and. iv(i_note) .eq. note_iteration
      if (pyqn_m1qn3_due)
     &   pyqn_m1qn3_due = mod(iv(i_iterations) - 1, every) .eq. 0
      end
