      subroutine pyqn_mlis3_next(rv, after_failure)
c     Choose r_t after a trial that was too long or too short.
c
c     after_failure  in  The trial before that one failed.
      implicit none
      include 'm1qn3/m1qn3.inc'
      double precision rv(n_reals)
      logical after_failure

      double precision t, left, right, lo, hi

      t = rv(r_trial_t)
      left = rv(r_left_t)
      right = rv(r_right_t)

      if (right .gt. 0d0 .and. after_failure) then
         t = 0.9d0*left + 0.1d0*right
      else
         if (right .gt. 0d0) then
            lo = left + rv(r_margin)*(right - left)
            hi = right - rv(r_margin)*(right - left)
         else
            lo = (1d0 + 0.01d0)*t
            hi = 10d0*t
         end if
         call pyqn_ecube(t, rv(r_trial_f), rv(r_trial_slope),
     &      rv(r_previous_t), rv(r_previous_f), rv(r_previous_slope),
     &      lo, hi)
         if (.not. (right .gt. 0d0)) then
            t = min(t, rv(r_max_step))
         else if (t .gt. lo .and. t .lt. hi) then
            rv(r_margin) = max(0.01d0, rv(r_margin)/5d0)
         else
c           The cubic is not to be trusted: keep further from the ends.
            rv(r_margin) = min(5d0*rv(r_margin), 0.3d0)
         end if
      end if

      rv(r_t) = t
      end
