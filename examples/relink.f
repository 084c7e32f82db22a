c     A program that calls M1QN3 from the library, on the chained
c     Rosenbrock function.  Build and run it with
c
c        gfortran relink.f $(pyqn config --libs) -o relink && ./relink
      program relink
      implicit none
      integer n, m, ndz
      parameter (n = 20, m = 5, ndz = 4*n + m*(2*n + 1))
      external rosenbrock, euclid, ctonbe, ctcabe
      integer i, imode(3), omode, niter, nsim, iz(5), reverse, indic
      integer izs(1)
      real rzs(1)
      double precision x(n), f, g(n), epsg, dz(ndz), dzs(1)
c     Diagonal scaling, a cold start, and no calls with indic = 1.
      data imode /0, 0, 0/

c     dzs carries the steepness of the valley to the simulator.
      dzs(1) = 100d0
      do i = 1, n
         x(i) = 0d0
      end do
      indic = 4
      call rosenbrock(indic, n, x, f, g, izs, rzs, dzs)

      epsg = 1d-8
      niter = 500
      nsim = 1000
      reverse = 0
      call m1qn3(rosenbrock, euclid, ctonbe, ctcabe, n, x, f, g,
     &   1d-15, 1d0, epsg, 'two', 1, 6, imode, omode, niter, nsim, iz,
     &   dz, ndz, reverse, indic, izs, rzs, dzs)
      if (omode .ne. 1) stop 1
      write (*, '(a, 2f10.6)') ' x(1) and x(n):', x(1), x(n)
      end

      subroutine rosenbrock(indic, n, x, f, g, izs, rzs, dzs)
      implicit none
      integer indic, n, izs(*)
      real rzs(*)
      double precision x(n), f, g(n), dzs(*)

      integer i
      double precision gap

      if (indic .eq. 1) return
      f = 0d0
      g(1) = 0d0
      do i = 1, n - 1
         gap = x(i + 1) - x(i)**2
         f = f + dzs(1)*gap**2 + (1d0 - x(i))**2
         g(i) = g(i) - 4d0*dzs(1)*x(i)*gap - 2d0*(1d0 - x(i))
         g(i + 1) = 2d0*dzs(1)*gap
      end do
      end
