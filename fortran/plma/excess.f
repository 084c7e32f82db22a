      double precision function pyqn_plma_excess(step, f, rv)
c     How far f, the value at this step, lies above the line of
c     sufficient decrease.  The line is rounded first, so that a search
c     can still follow the slope where f is flat to rounding.
      implicit none
      include 'plma.inc'
      double precision step, f, rv(n_reals)

      pyqn_plma_excess = f - (rv(r_f) + armijo*step*rv(r_slope))
      end
