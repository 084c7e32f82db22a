      subroutine pyqn_slmqni_judge(n, x, f, g, iv, rv, w, totals)
c     Accept the trial just measured, or go further, or cut the step.
c
c     totals  in  Those of the measure pass.
c     The other arguments are those of pyqn_slmqni_tell.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      include 'common/protocol.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*), totals(of_far)

      double precision armijo, wolfe, stretch, endless_x, endless_f
      parameter (armijo = 1d-4, wolfe = 0.9d0, stretch = 10d0)
      parameter (endless_x = 1d20, endless_f = 1d100)
      double precision change, p, q, pyqn_slmqni_cut
      logical finite, good, steep, further, last, pyqn_finite
      external pyqn_finite, pyqn_slmqni_cut, pyqn_slmqni_place_pass

      change = f - rv(r_f)
      p = totals(of_p)
      q = totals(of_q)
      finite = pyqn_finite(f + totals(of_failed) + 0d0*q)
      steep = q .lt. wolfe*p
      further = steep .and. iv(i_cut) .eq. 0 .and.
     &   totals(of_onward) .lt. wolfe*rv(r_slope)
      last = iv(i_trials) .ge. iv(i_max_trials)

c     Where rounding hides the decrease the slopes decide; but a step
c     cut down to nothing is no success.
      good = change .lt. 0d0 .and. change .le. armijo*p
      if (change .le. noise*abs(rv(r_f)) .and. q .le. -wolfe*p)
     &   good = good .or. iv(i_cut) .eq. 0 .or. .not. steep
      good = good .and. finite
      if (rv(r_good_t) .gt. 0d0) good = good .and. f .le. rv(r_good_f)

      if (iv(i_recalled) .ne. 0) then
         call pyqn_slmqni_accept(n, x, f, g, iv, rv, w, totals, 1d0)

      else if (good .and. steep .and. totals(of_far) .gt. 0d0 .and.
     &      (totals(of_far)/endless_x .gt. rv(r_x_size) .or.
     &       -f/endless_f .gt. rv(r_f_size))) then
         call pyqn_slmqni_keep(n, f, g, iv, rv, w)
         call pyqn_slmqni_stop(iv, halt_unbounded)

      else if (good .and. .not. further) then
         call pyqn_slmqni_accept(n, x, f, g, iv, rv, w, totals, 1d0)

      else if (good .and. last) then
c        Out of trials while going further: the next search goes on.
         call pyqn_slmqni_accept(n, x, f, g, iv, rv, w, totals,
     &      stretch*rv(r_t))

      else if (good) then
         call pyqn_slmqni_keep(n, f, g, iv, rv, w)
         rv(r_t) = stretch*rv(r_t)
         call pyqn_slmqni_place(pyqn_slmqni_place_pass,
     &      n, x, g, iv, rv, w)

      else if (last .or. rv(r_good_t) .gt. 0d0) then
         call pyqn_slmqni_close(n, x, g, iv, rv, w)

      else
         iv(i_cut) = 1
         rv(r_t) = rv(r_t)*pyqn_slmqni_cut(finite, f, change, p, q)
         call pyqn_slmqni_place(pyqn_slmqni_place_pass,
     &      n, x, g, iv, rv, w)
      end if
      end
