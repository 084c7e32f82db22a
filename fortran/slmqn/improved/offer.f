      subroutine pyqn_slmqni_offer(n, x, g, iv, rv, w, totals)
c     Ask for the values at the trial just placed, unless it is plainly
c     no good: the bounds may have bent the step uphill, or have clipped
c     it so far that a cut has not shortened it, or rounding may have
c     swallowed it.
c
c     totals  in  Those of the place pass.
c     The other arguments are those of pyqn_slmqni_tell.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      include 'precision.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*), totals(3)

      integer*8 most_skips
      parameter (most_skips = 300)
      double precision p
      logical downhill, promising
      external pyqn_slmqni_place_pass

      rv(r_slope) = totals(1)
      p = totals(2)
      downhill = rv(r_slope) .lt. 0d0 .and. rv(r_slope) .ge. -largest
      promising = downhill .and. p .lt. 0d0 .and. p .ge. -largest
      if (iv(i_trials) .gt. 0 .and. iv(i_cut) .ne. 0)
     &   promising = promising .and. p .gt. 0.99d0*rv(r_predicted)

      if (promising) then
         rv(r_predicted) = p
         iv(i_phase) = phase_trial
         iv(i_request) = ask_values
      else if (downhill .and. totals(3) .gt. 0d0 .and.
     &      iv(i_skips) .lt. most_skips .and.
     &      .not. (rv(r_good_t) .gt. 0d0)) then
         iv(i_skips) = iv(i_skips) + 1
         iv(i_cut) = 1
         rv(r_t) = 0.1d0*rv(r_t)
         call pyqn_slmqni_place(pyqn_slmqni_place_pass,
     &      n, x, g, iv, rv, w)
      else
         call pyqn_slmqni_close(n, x, g, iv, rv, w)
      end if
      end
