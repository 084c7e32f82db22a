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

c     The same f for pyqn.bbvscg and pyqn.e04dgf, in both styles.
      subroutine functn(n, x, f, g, work, ifg)
cf2py intent(inout) f, g
      integer n, ifg, izs(1)
      real rzs(1)
      double precision x(n), f, g(n), work(*)
      izs(1) = 0
      call bare(ifg, n, x, f, g, izs, rzs, work)
      end

      subroutine functo(n, x, f, g, work, ifg)
cf2py intent(out) f, g
      integer n, ifg
      double precision x(n), f, g(n), work(*)
      call functn(n, x, f, g, work, ifg)
      end

      subroutine objfun(mode, n, x, objf, objgrd, nstate, iuser, ruser)
cf2py intent(inout) mode, objf, objgrd
      integer mode, n, nstate, iuser(*)
      double precision x(n), objf, objgrd(n), ruser(*)
      call functn(n, x, objf, objgrd, ruser, 0)
      if (nstate .eq. 0 .and. iuser(1) .lt. 0) mode = iuser(1)
      end

      subroutine objfuo(mode, n, x, objf, objgrd, nstate, iuser, ruser)
cf2py intent(in,out) mode
cf2py intent(out) objf, objgrd
      integer mode, n, nstate, iuser(*)
      double precision x(n), objf, objgrd(n), ruser(*)
      call objfun(mode, n, x, objf, objgrd, nstate, iuser, ruser)
      end
