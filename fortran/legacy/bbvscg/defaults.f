      subroutine pyqn_bbvscg_defaults(iv)
c     Give the settings their published defaults.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 iv(n_ints)

      iv(i_meth) = meth_auto
      iv(i_norm) = 2
      iv(i_type) = 4
      iv(i_derv) = 1
      iv(i_grad) = 1
      iv(i_unit) = 6
      iv(i_trf) = 0
      iv(i_trg) = 0
      iv(i_trace_unit) = 6
      end
