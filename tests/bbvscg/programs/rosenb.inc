      subroutine rosenb(n, x, f, g, work, ifg)
c     Rosenbrock's function, in the default REAL kind.
      integer n, ifg
      real x(n), f, g(n), work(*), a, b
      a = x(2) - x(1)*x(1)
      b = 1.0 - x(1)
      if (ifg .ge. 0) f = 100.0*a*a + b*b
      if (ifg .le. 0) then
         g(1) = -400.0*a*x(1) - 2.0*b
         g(2) = 200.0*a
      end if
      end
