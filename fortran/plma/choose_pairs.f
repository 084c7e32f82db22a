      subroutine pyqn_plma_choose_pairs(n, iv, rv)
c     After a step, decide which pairs shape the next direction: none
c     if the step showed no positive curvature, the last one alone at a
c     restart, and otherwise the accumulated one too.
c
c     iv, rv  in/out  The state.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision rv(n_reals)

c     A step that gains less than this share of what its cycle has
c     gained shows that conjugacy is lost.
      double precision stall
      parameter (stall = 0.01d0)

      if (.not. (rv(r_sy) .gt. 0d0)) then
         iv(i_pairs) = 0
      else if (iv(i_pairs) .eq. 0 .or. iv(i_cycle_steps) .ge. n - 1 .or.
     &         rv(r_decrease) .lt. stall*(rv(r_restart_f) - rv(r_f))
     &         .or. .not. (rv(r_cycle_sy) .gt. 0d0)) then
         iv(i_pairs) = 1
         iv(i_cycle_steps) = 1
         rv(r_restart_f) = rv(r_f)
      else
         iv(i_pairs) = 2
         iv(i_cycle_steps) = iv(i_cycle_steps) + 1
      end if
      end
