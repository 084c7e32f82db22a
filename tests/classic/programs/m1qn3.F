c     Rosenbrock's function by the list of M1QN3 that LIST names: 20, 30,
c     32 or 33.  Reads the scaling, epsg, impres, 1 for reverse, and the
c     iterations after which to restart warm.
      program lists
      implicit none
      external simul, simul_rc, euclid, ctonbe, ctcabe, product
      integer imode(3), omode, niter, nsim, iz(5), indic, izs(2), ndz
      integer impres, way, pause, leg, iterations, reverse
      WORKING x(2), f, g(2), epsg, asked, df1, dz(33), dxmin
      real rzs(1)
      double precision dzs(1)
      save
      data x /-1.2d0, 1d0/, dxmin /1d-15/

      read (*, *) imode(1), asked, impres, way, pause
      ndz = 33 - 2*imode(1)
      indic = 4
      call simul(indic, 2, x, f, g, izs, rzs, dzs)
      df1 = f
      do leg = 0, min(pause, 1)
         imode(2) = leg
         niter = 1000
         if (pause .gt. 0 .and. leg .eq. 0) niter = pause
         nsim = 2000
         epsg = asked
#if LIST == 20
         omode = imode(1) + 2*leg
         if (way .eq. 0) then
            call m1qn3(simul, euclid, ctonbe, ctcabe, 2, x, f, g, dxmin,
     &         df1, epsg, impres, 6, omode, niter, nsim, iz, dz, ndz,
     &         izs, rzs, dzs)
         else
            call OTHER(simul, product, ctonbe, ctcabe, 2, x, f, g,
     &         dxmin, df1, epsg, impres, 6, omode, niter, nsim, iz, dz,
     &         ndz, izs, rzs, dzs)
         end if
#elif LIST == 33
         reverse = way
   10    call m1qn3(simul, euclid, ctonbe, ctcabe, 2, x, f, g, dxmin,
     &      df1, epsg, 'dfn', impres, 6, imode, omode, niter, nsim, iz,
     &      dz, ndz, reverse, indic, izs, rzs, dzs)
         if (reverse .gt. 0) then
            call simul(indic, 2, x, f, g, izs, rzs, dzs)
            go to 10
         end if
#else
#if LIST == 32
#define NORM 'dfn',
#else
#define NORM
#endif
         if (way .eq. 0) then
            call m1qn3(simul, euclid, ctonbe, ctcabe, 2, x, f, g, dxmin,
     &         df1, epsg, NORM impres, 6, imode, omode, niter, nsim,
     &         iz, dz, ndz, .false., indic, izs, rzs, dzs)
         else
            indic = 1
   10       call m1qn3(simul_rc, euclid, ctonbe, ctcabe, 2, x, f, g,
     &         dxmin, df1, epsg, NORM impres, 6, imode, omode, niter,
     &         nsim, iz, dz, ndz, .true., indic, izs, rzs, dzs)
            if (indic .eq. 4) then
               call simul(indic, 2, x, f, g, izs, rzs, dzs)
               go to 10
            end if
            if (indic .ne. 0) stop 2
         end if
#endif
         asked = asked/epsg
         iterations = iterations + niter
      end do
      write (*, '(a, 4i6, es26.17)') '=', omode, iterations, izs,
     &   dble(f)
      end

c     izs counts the calls with indic = 4, and with 1.
      subroutine simul(indic, n, x, f, g, izs, rzs, dzs)
      integer indic, n, izs(2)
      WORKING x(n), f, g(n)
      real rzs(*)
      double precision dzs(*), a, b, u
      if (indic .eq. 1) izs(2) = izs(2) + 1
      if (indic .ne. 4) return
      izs(1) = izs(1) + 1
      u = x(1)
      a = x(2) - u*u
      b = 1 - u
      f = 100*a*a + b*b
      g(1) = -400*a*u - 2*b
      g(2) = 200*a
      end

      subroutine product(n, u, v, ps, izs, rzs, dzs)
      WORKING u(n), v(n)
      double precision ps
      ps = dble(u(1))*v(1) + dble(u(2))*v(2)
      end
