      subroutine m1qn3_set_omega2(omega2)
c     Set the constant of Wolfe's curvature condition for every run of
c     m1qn3 that starts from now on.
c
c     omega2  in  Between 1e-4 and 1, or those runs give omode = 2.
c                 Version 3.3 has 0.99, the default; its manual, 0.9.
      implicit none
      double precision omega2

      double precision copy

      copy = omega2
      call pyqn_m1qn3_omega2(.true., copy)
      end
