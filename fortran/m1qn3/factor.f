      double precision function pyqn_m1qn3_factor(iv, rv)
c     The c of the first direction, d = -c*g, from a survey.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'precision.inc'
      include 'common/protocol.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision length, norm

      norm = sqrt(rv(r_gg))
      if (iv(i_mode) .ne. mode_modern .or. rv(r_df1) .gt. 0d0) then
         pyqn_m1qn3_factor = (2d0*rv(r_df1))/(norm*norm)
      else
c        A rule based on f fails near f = 0; this one ignores f.  The
c        squares may have left the range of the numbers.
         length = off_centre*sqrt(rv(r_xx))
         if (.not. (length .gt. 1d0 .and. abs(length) .le. largest))
     &      length = 1d0
         if (.not. (norm .gt. 0d0 .and. abs(norm) .le. largest))
     &      norm = rv(r_gnorm)
         pyqn_m1qn3_factor = length/norm
      end if
      end
