      subroutine pyqn_measure(n, v, norm)
c     pyqn_sup_norm as a subroutine, the only kind that Python calls.
      implicit none
      integer*8 n
      double precision v(n), norm

      double precision pyqn_sup_norm
      external pyqn_sup_norm

      norm = pyqn_sup_norm(n, v)
      end
