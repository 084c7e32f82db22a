      subroutine pyqn_plma_step(n, x, g, ft, gt, xt, w, iv, rv)
c     Advance PLMA, the preconditioned limited-memory conjugate gradient
c     method of Gill and Murray, by one evaluation.
c
c     x, g    in/out  The iterate and its gradient; at first x alone.
c     ft, gt  in      f and g at the trial point, which at first is x.
c                     A value that is not finite marks a failure.
c     xt      out     The next trial point, unless iv(i_halt) is set.
c     w       in/out  The vectors that plma.inc names.
c     iv, rv  in/out  The scalars that it names.
c
c     There is no test of convergence: the caller makes its own whenever
c     iv(i_accepted) is set.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), ft, gt(n), xt(n), w(n, n_columns)
      double precision rv(n_reals)

      include 'common/protocol.inc'
      logical improved, over, found

      double precision pyqn_dot
      external pyqn_dot

      iv(i_accepted) = 0
      if (iv(i_halt) .ne. halt_none) return

      if (iv(i_phase) .eq. 0) then
         call pyqn_plma_begin(n, x, g, ft, gt, w, iv, rv)
      else
         call pyqn_plma_search(ft, pyqn_dot(n, gt, w(1, w_direction)),
     &                         iv, rv, improved, over, found)
         if (improved) call pyqn_copy(n, gt, w(1, w_best_g))
         if (found) then
            call pyqn_plma_move(n, x, g, w, iv, rv)
         else if (over) then
            call pyqn_plma_recover(n, g, w, iv, rv)
         end if
      end if
      if (iv(i_halt) .eq. halt_none) then
         call pyqn_plma_trial(n, x, w, iv, rv, xt)
      end if
      end
