      subroutine pyqn_m1qn3_ask(iv, request, first, second)
c     Ask the caller for a service on two vectors.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 iv(n_ints), request, first, second

      iv(i_first) = first
      iv(i_second) = second
      iv(i_request) = request
      end
