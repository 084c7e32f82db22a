      subroutine pyqn_plma_choose_pairs(n, w, iv, rv)
c     After a step, but before its pair replaces the last one, decide
c     what else shapes the next direction.  The arguments are those of
c     pyqn_plma_step.
c
c     As a rule it is the sum of the cycle's earlier pairs.  A cycle
c     that has lost conjugacy is restarted, and leaves only its last
c     pair; one that has run its n - 1 steps leaves nothing.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision w(n, n_columns), rv(n_reals)

c     The least share of its cycle's decrease that a step must gain.
      double precision stall
      parameter (stall = 0.01d0)
      logical restart

      double precision pyqn_dot
      external pyqn_dot

      if (iv(i_pairs) .eq. 0 .or. iv(i_cycle_steps) .ge. n - 1) then
         iv(i_pairs) = 1
         restart = .true.
      else
         iv(i_pairs) = 2
         restart = rv(r_decrease) .lt. stall*(rv(r_restart_f) - rv(r_f))
         if (iv(i_cycle_steps) .gt. 1 .and. .not. restart) then
            call pyqn_axpy(n, 1d0, w(1, w_s), w(1, w_cycle_s))
            call pyqn_axpy(n, 1d0, w(1, w_y), w(1, w_cycle_y))
            rv(r_cycle_sy) = pyqn_dot(n, w(1, w_cycle_s),
     &                                w(1, w_cycle_y))
            restart = .not. (rv(r_cycle_sy) .gt. 0d0)
         end if
         if (iv(i_cycle_steps) .le. 1 .or. restart) then
            call pyqn_copy(n, w(1, w_s), w(1, w_cycle_s))
            call pyqn_copy(n, w(1, w_y), w(1, w_cycle_y))
            rv(r_cycle_sy) = rv(r_sy)
         end if
      end if

      iv(i_cycle_steps) = iv(i_cycle_steps) + 1
      if (restart) then
         iv(i_cycle_steps) = 1
         rv(r_restart_f) = rv(r_f)
      end if
      end
