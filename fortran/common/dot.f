      double precision function pyqn_dot(n, u, v)
c     The Euclidean product, summed from 1 to n.  The published methods
c     owe their bits to this order: do not unroll it.
      implicit none
      integer*8 n
      double precision u(n), v(n)

      integer*8 i

      pyqn_dot = 0d0
      do i = 1, n
         pyqn_dot = pyqn_dot + u(i)*v(i)
      end do
      end
