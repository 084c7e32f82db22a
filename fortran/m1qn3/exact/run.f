      subroutine pyqn_m1qn3_run(n, iv, rv, w, f, g, x)
c     The core in exact arithmetic, for Python: see pyqn_m1qn3.
      implicit none
      integer*8 n, iv(*)
      double precision rv(*), w(*), f, g(n), x(n)

      external pyqn_m1qn3_exact

      call pyqn_m1qn3(pyqn_m1qn3_exact, n, x, f, g, iv, rv, w)
      end
