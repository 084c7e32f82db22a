      subroutine pyqn_bbvscg_ration(t, iv, rv)
c     Amend the next step for the modern interface, whose searches have
c     few trials and must not overflow.
c
c     t  in  The step just tried.
      implicit none
      include 'bbvscg/bbvscg.inc'
      double precision t
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      integer*8 patience, most_decades
      parameter (patience = 7, most_decades = 4)
      integer*8 decades

      rv(r_step) = min(rv(r_step), rv(r_longest_move)/rv(r_d_norm))
c     A step too short to change x is no reason to stop lengthening it.
      if (iv(i_right_kind) .eq. right_none) then
         rv(r_width) = rv(r_step) - rv(r_left)
      end if

      if (rv(r_left) .le. 0d0) then
c        The cubic retreats slowly from a step that is far too long.
         if (iv(i_trials) .gt. patience) then
            decades = min(iv(i_trials) - patience, most_decades)
            rv(r_step) = min(rv(r_step), 0.1d0**decades*rv(r_right))
         end if
      else if (rv(r_left_f) .lt. rv(r_f) .and. (rv(r_width) .le. 0d0
     &         .or. iv(i_trials) .eq. iv(i_maxls) - 1)) then
c        End the search at its left end, so that the decrease found is
c        kept.  Unless that was the last trial, its gradient is gone,
c        and it is evaluated once more.
         rv(r_width) = 0d0
         if (t .gt. rv(r_left) .and. iv(i_trials) .lt. iv(i_maxls)) then
            iv(i_trials) = iv(i_maxls) - 1
            rv(r_step) = rv(r_left)
            rv(r_width) = rv(r_left)
         end if
      end if
      end
