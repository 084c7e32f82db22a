c     Plain loops over vectors, in the order that the published methods
c     owe their bits to.

      logical function pyqn_finite(a)
c     True unless a is infinite or NaN.  To compare a NaN would trap.
      implicit none
      double precision a

      include 'precision.inc'

      pyqn_finite = .not. isnan(a)
      if (pyqn_finite) pyqn_finite = abs(a) .le. largest
      end

      logical function pyqn_both_finite(a, b)
c     True unless a or b is infinite or NaN.
      implicit none
      double precision a, b

      logical pyqn_finite
      external pyqn_finite

      pyqn_both_finite = pyqn_finite(a)
      if (pyqn_both_finite) pyqn_both_finite = pyqn_finite(b)
      end

      subroutine pyqn_copy(n, u, v)
c     v = u.
      implicit none
      integer*8 n
      double precision u(n), v(n)

      integer*8 i

      do i = 1, n
         v(i) = u(i)
      end do
      end

      subroutine pyqn_multiple(n, a, u, v)
c     v = a*u.
      implicit none
      integer*8 n
      double precision a, u(n), v(n)

      integer*8 i

      do i = 1, n
         v(i) = a*u(i)
      end do
      end

      subroutine pyqn_axpy(n, a, u, v)
c     v = v + a*u.
      implicit none
      integer*8 n
      double precision a, u(n), v(n)

      integer*8 i

      do i = 1, n
         v(i) = v(i) + a*u(i)
      end do
      end

      subroutine pyqn_point(n, x0, t, d, x)
c     x = x0 + t*d, the point of a line search.
      implicit none
      integer*8 n
      double precision x0(n), t, d(n), x(n)

      integer*8 i

      do i = 1, n
         x(i) = x0(i) + t*d(i)
      end do
      end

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

      double precision function pyqn_sup_norm(n, v)
c     The largest |v(i)|.  It is not finite if some v(i) is not.
      implicit none
      integer*8 n
      double precision v(n)

      include 'precision.inc'
      integer*8 i
      double precision a

      pyqn_sup_norm = 0d0
      do i = 1, n
         a = abs(v(i))
         if (isnan(a)) then
            pyqn_sup_norm = a
            return
         else if (a .gt. pyqn_sup_norm) then
            pyqn_sup_norm = a
            if (a .gt. largest) return
         end if
      end do
      end

      subroutine pyqn_measure(n, v, norm)
c     pyqn_sup_norm as a subroutine, the only kind that Python calls.
      implicit none
      integer*8 n
      double precision v(n), norm

      double precision pyqn_sup_norm
      external pyqn_sup_norm

      norm = pyqn_sup_norm(n, v)
      end
