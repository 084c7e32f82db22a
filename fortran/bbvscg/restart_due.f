      logical function pyqn_bbvscg_restart_due(n, g, gg, iv)
c     Whether the inverse Hessian starts afresh after this step.
c
c     g, gg  in  The gradients after and before the step.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), gg(n)

      logical due
      double precision pyqn_dot
      external pyqn_dot

      if (iv(i_full) .eq. 1) then
         due = iv(i_cold) .eq. 1
      else
         due = (iv(i_cold) .eq. 1 .and. iv(i_m) .gt. 0)
     &         .or. iv(i_cycle_step) .ge. iv(i_cycle_limit)
         if (.not. due .and. iv(i_cycle_step) .gt. iv(i_m) + 1) then
c           Powell's test: the gradients are far from orthogonal.
            due = abs(pyqn_dot(n, g, gg))
     &            .gt. 0.2d0*sqrt(pyqn_dot(n, g, g))**2
         end if
      end if
      pyqn_bbvscg_restart_due = due
      end
