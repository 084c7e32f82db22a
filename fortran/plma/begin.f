      subroutine pyqn_plma_begin(n, x, g, ft, gt, w, iv, rv)
c     Take the values at the starting point, and open the first search.
c     The arguments are those of pyqn_plma_step.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), ft, gt(n), w(n, n_columns)
      double precision rv(n_reals)

      include 'precision.inc'
      include 'common/protocol.inc'
      double precision g_norm

      double precision pyqn_plma_norm, pyqn_sup_norm
      external pyqn_plma_norm, pyqn_sup_norm

      rv(r_f) = ft
      rv(r_x_norm) = pyqn_plma_norm(n, x)
      call pyqn_copy(n, gt, g)
      g_norm = pyqn_sup_norm(n, g)
      if (.not. (abs(ft) .le. largest .and. g_norm .le. largest)) then
         iv(i_halt) = halt_bad_start
         return
      end if

      iv(i_phase) = 1
      iv(i_accepted) = 1
      rv(r_least_g_norm) = largest
      if (iv(i_modern) .ne. 0) then
         rv(r_max_length) = min(1d20*max(1d0, rv(r_x_norm)), largest/4)
      end if
      call pyqn_plma_recover(n, g, w, iv, rv)
      end
