      subroutine pyqn_bbvscg_give_up(n, g, x, d, xx, gg, iv, rv)
c     Abandon a search: make a cold start, or fail if this was one.
c
c     g  in   The gradient at the last trial.
c     x  out  Scratch.
c
c     The published method starts again from the last trial, even if f
c     is higher there.  The modern one moves only to a lower point, and
c     counts that as an iterate.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n
      double precision g(n), x(n), d(n), xx(n), gg(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'bbvscg/constants.inc'
      logical move
      logical pyqn_bbvscg_decreased
      double precision pyqn_sup_norm
      external pyqn_bbvscg_decreased, pyqn_sup_norm

      move = iv(i_trials) .gt. 0 .and. iv(i_failed) .eq. 0
      if (iv(i_modern) .eq. 0) then
         move = move .and. iv(i_cold) .eq. 0
      else if (move) then
         move = pyqn_bbvscg_decreased(rv(r_last), rv(r_last_f), rv)
      end if

      if (move) then
         call pyqn_point(n, xx, rv(r_last), d, x)
         call pyqn_bbvscg_move(n, rv(r_last), x, rv(r_last_f), g,
     &                         xx, gg, iv, rv)
      end if
      if (move .or. iv(i_cold) .eq. 0) then
         call pyqn_bbvscg_cold_start(n, d, xx, gg, iv, rv)
      else
         iv(i_status) = status_search
c        In a valley without end, rounding can stop the descent before
c        any one move is long enough to count as unbounded.
         if (iv(i_modern) .eq. 1 .and. rv(r_f) .lt. 0d0) then
            if (pyqn_sup_norm(n, xx) .gt. rv(r_longest_move)/sqrt(far))
     &         iv(i_status) = status_unbounded
         end if
      end if
      end
