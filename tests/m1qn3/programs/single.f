c     A program in REAL, whose dzs stays DOUBLE PRECISION as in the
c     MODULOPT note.  It then calls again after the end, and is stopped.
      program single
      implicit none
      external simul, simul_rc, euclid, ctonbe, ctcabe
      integer omode, niter, nsim, iz(5), imode(3), izs(1), indic
      integer i, reverse
      real x(6), f, g(6), epsg, dz(89), rzs(1)
      double precision dzs(1)
      data imode /0, 0, 0/, dzs /3d0/

      do reverse = 0, 1
         do i = 1, 6
            x(i) = 0.0
         end do
         indic = 4
         call simul(indic, 6, x, f, g, izs, rzs, dzs)
         epsg = 1e-5
         niter = 100
         nsim = 200
         i = reverse
   10    call m1qn3(simul, euclid, ctonbe, ctcabe, 6, x, f, g, 1e-7,
     &      1.0, epsg, 'two', 3, 6, imode, omode, niter, nsim, iz, dz,
     &      89, i, indic, izs, rzs, dzs)
         if (i .gt. 0) then
            call simul(indic, 6, x, f, g, izs, rzs, dzs)
            go to 10
         end if
         write (*, *) 'result', omode, niter, nsim, x
      end do
      call m1qn3(simul_rc, euclid, ctonbe, ctcabe, 6, x, f, g, 1e-7,
     &   1.0, epsg, 'two', 0, 6, imode, omode, niter, nsim, iz, dz, 89,
     &   i, indic, izs, rzs, dzs)
      write (*, *) 'not stopped'
      end

      subroutine simul(indic, n, x, f, g, izs, rzs, dzs)
      integer indic, n, izs(*), i
      real x(n), f, g(n), rzs(*)
      double precision dzs(*)
      f = 0.0
      do i = 1, n
         g(i) = 2*i*(x(i) - real(dzs(1)))
         f = f + g(i)**2/(4*i)
      end do
      end
