      subroutine pyqn_mlis3_begin(iv, rv)
c     Start a line search from r_f, r_slope and r_dmax; choose r_t.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision f, h, t

      f = rv(r_f)
      h = rv(r_slope)
      iv(i_trials) = 0
      iv(i_cuts) = 0
      iv(i_verdict) = verdict_none
      iv(i_right_indic) = 0
      rv(r_left_t) = 0d0
      rv(r_left_f) = f
      rv(r_left_slope) = h
      rv(r_right_t) = 0d0
      rv(r_margin) = 0.01d0
      rv(r_previous_t) = 0d0
      rv(r_previous_f) = f
      rv(r_previous_slope) = h

c     The modern mode trusts the unit step even where f cannot show the
c     decrease: the slopes still can.
      rv(r_t) = 1d0
      rv(r_min_step) = 0d0
      if (iv(i_mode) .eq. mode_modern) return

      rv(r_min_step) = rv(r_dxmin)/rv(r_dmax)
      t = max(rv(r_first_step), rv(r_min_step))
      do while (f + t*h .ge. f + (0.9d0*t)*h .and.
     &          t .gt. 0d0 .and. t .lt. rv(r_max_step))
         t = 2d0*t
      end do
      rv(r_t) = min(t, rv(r_max_step))
      end
