      subroutine pyqn_bbvscg_compare(short, long_change, gi, iv, rv)
c     Check one component of the gradient, for DERV 3.  If it is right,
c     the error of the linear model falls as the displacement squared.
c
c     short        in  The short displacement; the long is its root.
c     long_change  in  The change in f over the long displacement.
c     gi           in  The component of the gradient.
      implicit none
      include 'bbvscg/bbvscg.inc'
      double precision short, long_change, gi
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'bbvscg/constants.inc'
      double precision divisor, error

      if (abs(long_change) .le. (100d0*eps)*abs(rv(r_base_f))) then
         iv(i_skipped) = 1
         return
      end if

      divisor = long_change - sqrt(short)*gi
      error = 1d0
      if (abs(divisor) .gt. 0d0) then
         error = abs((rv(r_short_change) - short*gi)/divisor)
      end if
      if (rv(r_base_x) .gt. 1d0) error = error/rv(r_base_x)
      if (.not. (error .le. 1d0)) error = 1d0
      error = max(error, eps)

      iv(i_compared) = iv(i_compared) + 1
      rv(r_decimals) = rv(r_decimals) - log10(error)
      if (error .gt. rv(r_worst_error)) then
         rv(r_worst_error) = error
         iv(i_worst_index) = iv(i_component)
         iv(i_worst_count) = iv(i_evaluations) + 1
      end if
      end
