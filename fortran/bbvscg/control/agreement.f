      subroutine pyqn_bbvscg_agreement(iv, rv, error, deciml)
c     The outcome of the gradient checks so far.
c
c     error   out  The worst error; negative if a component was skipped.
c     deciml  out  The mean number of decimals of agreement, or 0.
      implicit none
      include 'bbvscg/bbvscg.inc'
      double precision error, deciml
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      error = rv(r_worst_error)
      if (iv(i_skipped) .eq. 1) error = -error
      deciml = 0d0
      if (iv(i_compared) .gt. 0) then
         deciml = rv(r_decimals)/dble(iv(i_compared))
      end if
      end
