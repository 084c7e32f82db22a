      subroutine pyqn_mlis3_retreat(iv, rv)
c     Choose r_t in the modern mode without df1, after a trial whose f
c     lies above that of the left end.
c
c     The published rule interpolates the last two trials.  If both are
c     far too long it soon cuts the step by just 30% a trial.  This one
c     always interpolates from the left end.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision width, h, p, rise, power, part, most
      double precision pyqn_mlis3_root
      external pyqn_mlis3_root

c     The bracket is scaled to [0, 1], with slopes h and p at its ends.
      width = rv(r_trial_t) - rv(r_left_t)
      h = width*rv(r_left_slope)
      p = width*rv(r_trial_slope)
      rise = rv(r_trial_f) - rv(r_left_f)

c     Fit h*t + c*t**power.  A cubic cannot follow a power above 3, and
c     would stay too far out; at 3 the two models are the same.
      power = (p - h)/(rise - h)
      if (power .gt. 3d0) then
         part = pyqn_mlis3_root(h/(h - p), power - 1d0)
      else
         part = 1d0
         call pyqn_ecube(part, rise, p, 0d0, 0d0, h, 0d0, 1d0)
      end if

c     On a plateau neither model holds, so later cuts must be deep.
      most = 0.5d0
      if (iv(i_cuts) .gt. 1) most = 0.25d0
      if (.not. (part .gt. 1d-3)) part = 1d-3
      rv(r_t) = rv(r_left_t) + min(part, most)*width
      end
