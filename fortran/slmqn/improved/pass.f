      subroutine pyqn_slmqni_pass(kernel, phase, n, x, g, iv, rv, w)
c     Sweep a kernel over all rows, for the totals that iv asks for.
c
c     phase  in  The phase that will use them.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      external kernel
      integer*8 phase, n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*)

      integer*8 first
      parameter (first = 0)

      call pyqn_sweep(kernel, n, first, n, x, g, iv, rv, w)
      iv(i_phase) = phase
      end
