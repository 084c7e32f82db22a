      subroutine pyqn_bbvscg_retry(n, usable, f, p, d, xx, iv, rv)
c     Choose the next step of a search, after a trial that was refused.
c
c     usable  in  Whether the evaluation succeeded.
c     f, p    in  If so, the value and the slope at the trial.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n
      logical usable
      double precision f, p, d(n), xx(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'bbvscg/constants.inc'
      logical free
      double precision t, next, left, width, gap
      logical pyqn_bbvscg_moves
      external pyqn_bbvscg_moves

      t = rv(r_step)
      left = rv(r_left)
      width = rv(r_right) - left
      if (iv(i_right_kind) .eq. right_none) then
         call pyqn_bbvscg_cubic(t, f, p, (1d0 + least_margin)*t, 10d0*t,
     &                          iv, rv, next, free)
         width = next - left
      else if (iv(i_right_kind) .eq. right_failed
     &         .or. iv(i_failed) .eq. 1) then
         next = left + 0.1d0*width
      else
         if (rv(r_last) .gt. rv(r_right)) then
            rv(r_last) = left
            rv(r_last_f) = rv(r_left_f)
            rv(r_last_slope) = rv(r_left_slope)
         end if
         gap = rv(r_margin)*width
         call pyqn_bbvscg_cubic(t, f, p, left + gap, rv(r_right) - gap,
     &                          iv, rv, next, free)
         rv(r_margin) = min(3d0*rv(r_margin), 0.3d0)
         if (free) rv(r_margin) = least_margin
      end if

      iv(i_failed) = 1
      if (usable) then
         iv(i_failed) = 0
         rv(r_last) = t
         rv(r_last_f) = f
         rv(r_last_slope) = p
      end if

      if (iv(i_full) .eq. 1) then
         if (abs(next - t) .le. 0d0) width = 0d0
      else if (.not. pyqn_bbvscg_moves(n, xx, d, t, next)) then
         width = 0d0
      end if
      rv(r_step) = next
      rv(r_width) = width
      if (iv(i_modern) .eq. 1) call pyqn_bbvscg_ration(t, iv, rv)
      end
