      subroutine pyqn_plma_trial(n, x, w, iv, rv, xt)
c     Write to xt the point that waits for its evaluation.  The other
c     arguments are those of pyqn_plma_step, and are only read.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), w(n, n_columns), rv(n_reals), xt(n)

      if (iv(i_phase) .eq. 0) then
         call pyqn_copy(n, x, xt)
      else
         call pyqn_point(n, x, rv(r_step), w(1, w_direction), xt)
      end if
      end
