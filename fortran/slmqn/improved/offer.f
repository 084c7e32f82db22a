      subroutine pyqn_slmqni_offer(n, x, g, iv, rv, w, totals)
c     Ask for the values at the trial just placed, unless the gradient
c     already tells that it is no good: the bounds may have bent the
c     step uphill, or rounding may have swallowed it.
c
c     totals  in  Those of the place pass.
c     The other arguments are those of pyqn_slmqni_tell.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      include 'precision.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*), totals(3)

      integer*8 most_skips
      parameter (most_skips = 60)
      double precision p
      logical moved, hopeful
      external pyqn_slmqni_place_pass

      rv(r_slope) = totals(1)
      p = totals(2)
      moved = totals(3) .gt. 0d0
      hopeful = rv(r_slope) .lt. 0d0 .and. rv(r_slope) .ge. -largest
      if (hopeful .and. p .lt. 0d0 .and. p .ge. -largest) then
         rv(r_predicted) = p
         iv(i_phase) = phase_trial
         iv(i_request) = ask_values
         return
      end if

      iv(i_skips) = iv(i_skips) + 1
      hopeful = hopeful .and. iv(i_skips) .le. most_skips .and.
     &   .not. (rv(r_good_t) .gt. 0d0)
      if (hopeful .and. moved) then
         rv(r_t) = 0.1d0*rv(r_t)
         iv(i_cut) = 1
      else if (hopeful .and. iv(i_cut) + iv(i_pairs) .eq. 0) then
         rv(r_t) = 10d0*rv(r_t)
      else
         call pyqn_slmqni_close(n, x, g, iv, rv, w)
         return
      end if
      call pyqn_slmqni_place(pyqn_slmqni_place_pass, n, x, g, iv, rv, w)
      end
