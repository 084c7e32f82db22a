      subroutine pyqn_m1qn3_order(iv, job, phase)
c     Have the arithmetic do a job, and go on at a phase after it.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints), job, phase

      iv(i_job) = job
      iv(i_stage) = 0
      iv(i_phase) = phase
      end
