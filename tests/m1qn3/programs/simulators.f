c     Routines for pyqn.m1qn3, to be wrapped by f2py or loaded by
c     ctypes.  All simulators compute f = sum of i*(x(i) - dzs(1))**2.

c     With no directive, f2py takes f for an input.
      subroutine bare(indic, n, x, f, g, izs, rzs, dzs)
      integer indic, n, izs(*), i
      real rzs(*)
      double precision x(n), f, g(n), dzs(*)
      izs(1) = izs(1) + 1
      if (izs(1) .eq. 3) indic = -1
      f = 0d0
      do i = 1, n
         g(i) = 2*i*(x(i) - dzs(1))
         f = f + i*(x(i) - dzs(1))**2
      end do
      end

      subroutine inplace(indic, n, x, f, g, izs, rzs, dzs)
cf2py intent(inout) indic, f, g
      integer indic, n, izs(*)
      real rzs(*)
      double precision x(n), f, g(n), dzs(*)
      call bare(indic, n, x, f, g, izs, rzs, dzs)
      end

      subroutine assumed(indic, n, x, f, g, izs, rzs, dzs)
cf2py intent(inout) indic, f, g
      integer indic, n, izs(*)
      real rzs(*)
      double precision x(*), f, g(*), dzs(*)
      call bare(indic, n, x, f, g, izs, rzs, dzs)
      end

      subroutine returns(mode, nx, u, cost, grad, iw, rw, dw)
cf2py intent(in,out) mode
cf2py intent(out) cost, grad
      integer mode, nx, iw(*)
      real rw(*)
      double precision u(nx), cost, grad(nx), dw(*)
      call bare(mode, nx, u, cost, grad, iw, rw, dw)
      end

      subroutine inner(n, u, v, ps, izs, rzs, dzs)
cf2py intent(out) ps
      integer n, izs(*), i
      real rzs(*)
      double precision u(n), v(n), ps, dzs(*)
      ps = 0d0
      do i = 1, n
         ps = ps + u(i)*v(i)
      end do
      end

      subroutine choose(sscale, inmemo, n, m, ndz)
cf2py intent(out) inmemo, m
      logical sscale, inmemo
      integer n, m, ndz
      inmemo = .true.
      m = 2
      end
