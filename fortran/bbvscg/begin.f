      subroutine pyqn_bbvscg_begin(n, guess, d, xx, iv, rv)
c     Begin a search from xx along d, whose slope is rv(r_slope).
c
c     guess  in  The first step to try.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n
      double precision guess, d(n), xx(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'bbvscg/constants.inc'
      double precision t, f, slope
      double precision pyqn_dot, pyqn_sup_norm
      external pyqn_dot, pyqn_sup_norm

      t = guess
      f = rv(r_f)
      slope = rv(r_slope)
c     Lengthen a step whose effect on f would be lost in rounding.  The
c     modern search can judge such a step, and keeps an informed guess.
      if (iv(i_modern) .eq. 0 .or. iv(i_cold) .eq. 1) then
         do while (t .gt. 0d0 .and. t .lt. largest/2d0 .and.
     &             f + t*slope .ge. f + (curvature*t)*slope)
            t = 2d0*t
         end do
      end if

      if (iv(i_modern) .eq. 0) then
         rv(r_d_norm) = sqrt(pyqn_dot(n, d, d))
         rv(r_x_norm) = sqrt(pyqn_dot(n, xx, xx))
      else
         rv(r_d_norm) = pyqn_sup_norm(n, d)
         t = min(t, rv(r_longest_move)/rv(r_d_norm))
      end if

      iv(i_iterations) = iv(i_iterations) + 1
      iv(i_trials) = 0
      iv(i_right_kind) = right_none
      iv(i_failed) = 0
      rv(r_step) = t
      rv(r_width) = t
      rv(r_margin) = least_margin
      rv(r_left) = 0d0
      rv(r_left_f) = f
      rv(r_left_slope) = slope
      rv(r_last) = 0d0
      rv(r_last_f) = f
      rv(r_last_slope) = slope
      rv(r_best_step) = 0d0
      rv(r_best_f) = f
      end
