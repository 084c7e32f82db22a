      subroutine pyqn_slmqni_steepest(n, x, g, iv, rv, w, totals)
c     Search along the gradient.  At the start, first accept the point.
c
c     totals  in  Those of the survey pass.
c     The other arguments are those of pyqn_slmqni_tell.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      include 'common/protocol.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*), totals(5)

      double precision failed, gg, g_size, x_size, guess, length
      logical pyqn_finite
      external pyqn_finite, pyqn_slmqni_steepest_pass

      failed = totals(1)
      gg = totals(2)
      g_size = totals(3)
      x_size = max(totals(4), 1d0)
      guess = 0d0
      if (.not. (rv(r_x_size) .gt. 0d0)) then
         if (.not. pyqn_finite(rv(r_f) + failed)) then
            call pyqn_slmqni_stop(iv, halt_bad_start)
            return
         end if
         iv(i_accepted) = 1
         rv(r_gnorm) = totals(5)
         rv(r_x_size) = x_size
         rv(r_f_size) = max(abs(rv(r_f)), 1d0)
         rv(r_t) = 1d0
         if (gg .gt. 0d0) guess = 2d0*rv(r_df1)/gg
      end if

      if (pyqn_finite(guess) .and. guess .gt. 0d0) then
         rv(r_gamma) = guess
      else
         length = max(off_centre*totals(4), 1d0)
         rv(r_gamma) = length/max(g_size, length)
      end if
c     However small g is beside x, the step must survive rounding.
      if (g_size .gt. 0d0)
     &   rv(r_gamma) = max(rv(r_gamma), 1d-10*totals(4)/g_size)
      call pyqn_slmqni_place(pyqn_slmqni_steepest_pass,
     &   n, x, g, iv, rv, w)
      end
