      subroutine pyqn_mlis3_step(iv, rv, t)
c     The step t to the point at which a search alone has ended.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), t

      t = rv(r_step)
c     The simulator has stopped it at a trial.
      if (iv(i_omode) .eq. 0) t = rv(r_t)
      end
