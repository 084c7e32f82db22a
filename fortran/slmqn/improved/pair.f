      subroutine pyqn_slmqni_pair(f, totals, iv, rv)
c     Decide whether the step yields a pair (i_fresh), and set the
c     factors by which the move pass forms it and updates D.
c
c     f       in  The value at the end of the step.
c     totals  in  Those of the measure pass.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 iv(n_ints)
      double precision f, totals(of_far), rv(n_reals)

      double precision sy, size, drop, biggs, a, b, b1, b2

      sy = totals(of_sy)
      size = sqrt(totals(of_sds))*sqrt(totals(of_ydy))
      iv(i_fresh) = 0
      if (.not. (sy .gt. 1d-16*size .and. size .gt. 0d0)) return
      iv(i_fresh) = 1

c     Biggs's factor gives y the curvature of the cubic at the new end.
      drop = rv(r_f) - f
      biggs = 1d0
      if (drop .gt. 1d-10*abs(rv(r_f))) then
         biggs = 6d0*(drop + totals(of_q))/sy - 2d0
         biggs = max(0.5d0, min(biggs, 2d0))
      end if
      a = biggs*sy
      rv(r_s_factor) = 1d0/sqrt(a)
      rv(r_y_factor) = biggs*rv(r_s_factor)
      rv(r_fit) = sy/(biggs*totals(of_ydy))
      rv(r_weight) = rv(r_fit)*(a/totals(of_sds))

c     Where f is near a quadratic, b1 is near b2, and the pair can be
c     made conjugate to the last (after Vlcek and Luksan).
      b = totals(of_last)
      b1 = rv(r_s_factor)*totals(of_s_last)
      b2 = rv(r_y_factor)*totals(of_y_last)
      rv(r_s_part) = 0d0
      rv(r_y_part) = 0d0
      if (b .gt. 0d0 .and. (b1 - b2)**2 .le. 0.0025d0*b .and.
     &       b1*b2 .lt. 0.9999d0*b) then
         rv(r_s_part) = b1/b
         rv(r_y_part) = b2/b
      end if
      end
