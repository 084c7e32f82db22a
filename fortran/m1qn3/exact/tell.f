      subroutine pyqn_m1qn3_tell_exact(n, iv, rv, w, f, g, x,
     &   accepted, halt, value, gnorm, step, predicted)
c     pyqn_m1qn3_tell in exact arithmetic, for Python.
      implicit none
      integer*8 n, iv(*), accepted, halt
      double precision rv(*), w(*), f, g(n), x(n)
      double precision value, gnorm, step, predicted

      external pyqn_m1qn3_exact

      call pyqn_m1qn3_tell(pyqn_m1qn3_exact, n, x, f, g, iv, rv, w,
     &   accepted, halt, value, gnorm, step, predicted)
      end
