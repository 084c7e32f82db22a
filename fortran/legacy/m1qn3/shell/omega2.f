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
