c     The one setting that m1qn3 has no argument for.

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

      subroutine pyqn_m1qn3_omega2(store, omega2)
c     Keep the program's choice of omega2, for which m1qn3 has no
c     argument.
c
c     store   in      True to store omega2, false to fetch it.
c     omega2  in/out  A fetch leaves it alone if none has been stored.
      implicit none
      logical store
      double precision omega2

      logical chosen
      double precision choice
      save chosen, choice
      data chosen, choice /.false., 0d0/

      if (store) then
         choice = omega2
         chosen = .true.
      else if (chosen) then
         omega2 = choice
      end if
      end
