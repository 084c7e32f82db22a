      subroutine pyqn_e04dgf_set_up(opt, iv, rv)
c     Prepare PLMA for a run.
c
c     opt     in   The options, from pyqn_e04dgf_settle.
c     iv, rv  out  The state of PLMA.
      implicit none
      include 'plma/plma.inc'
      include 'e04dgf.inc'
      double precision opt(n_options), rv(n_reals)
      integer*8 iv(n_ints)

      integer*8 k

      do k = 1, n_ints
         iv(k) = 0
      end do
      do k = 1, n_reals
         rv(k) = 0d0
      end do
      iv(i_max_trials) = 11
      iv(i_has_estimate) = nint(opt(o_has_estimate))
      rv(r_f_estimate) = opt(o_estimate)
      rv(r_eta) = opt(o_linesearch)
      rv(r_max_length) = opt(o_max_step)
      end
