      subroutine pyqn_bbvscg_judge(usable, f, p, iv, rv, accept)
c     Accept the trial, or make it an end of the bracket.
c
c     usable  in   Whether the evaluation succeeded.
c     f, p    in   If so, the value and the slope at the trial.
c     accept  out  Whether the trial becomes the next iterate.
      implicit none
      include 'bbvscg/bbvscg.inc'
      logical usable, accept
      double precision f, p
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'bbvscg/constants.inc'
      logical probe, low
      double precision t
      logical pyqn_bbvscg_conjugate, pyqn_bbvscg_decreased
      logical pyqn_bbvscg_blurred
      external pyqn_bbvscg_conjugate, pyqn_bbvscg_decreased
      external pyqn_bbvscg_blurred

      t = rv(r_step)
      iv(i_trials) = iv(i_trials) + 1
c     Conjugacy needs an accurate search, so such a step interpolates at
c     least once, if the limit on trials leaves room for that.
      probe = pyqn_bbvscg_conjugate(iv) .and. iv(i_trials) .eq. 1
     &        .and. iv(i_maxls) .gt. 2

      low = pyqn_bbvscg_decreased(t, f, rv)
c     On a parabola this slope implies a decrease.
      if (pyqn_bbvscg_blurred(f - rv(r_f), t*rv(r_slope), iv, rv))
     &   low = low .or. p .le. -0.8d0*rv(r_slope)

      accept = .false.
      if (.not. usable) then
         iv(i_right_kind) = right_failed
         rv(r_right) = t
      else if (.not. low .or. (probe .and. p .gt. 0d0)) then
         iv(i_right_kind) = right_valued
         rv(r_right) = t
      else if (iv(i_modern) .eq. 1 .and. p .lt. 0d0 .and.
     &         f .lt. rv(r_f) .and.
     &         (t .ge. rv(r_longest_move)/rv(r_d_norm) .or.
     &          f .le. rv(r_lowest_f))) then
         iv(i_status) = status_unbounded
         accept = .true.
      else if (probe .or. p .lt. curvature*rv(r_slope)) then
         rv(r_left) = t
         rv(r_left_f) = f
         rv(r_left_slope) = p
      else
         accept = .true.
      end if
      end
