      logical function pyqn_bbvscg_decreased(t, f, rv)
c     Armijo's test: whether the value f at step t is low enough.
      implicit none
      include 'bbvscg/bbvscg.inc'
      double precision t, f, rv(n_reals)

      pyqn_bbvscg_decreased = f .lt. rv(r_f) + (1d-4*t)*rv(r_slope)
      end
