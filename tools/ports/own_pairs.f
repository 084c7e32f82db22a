      program pairs
c     Fails unless m1qn3 calls this program's mupdts and ystbl, and logs
c     to a unit that the program has opened.
      implicit none
      external simul, euclid, ctonbe, ctcabe
      integer imode(3), omode, niter, nsim, iz(5), indic, izs(1)
      real rzs(1)
      double precision x(2), f, g(2), epsg, dz(22), dzs(1), kept(4, 10)
      character line*80
      integer stored
      common /shelf/ kept, stored
      data x /3d0, 2d0/, imode /0, 0, 0/, epsg /1d-8/
      data niter /100/, nsim /200/, indic /4/

      stored = 0
      open (20, status='scratch')
      call simul(indic, 2, x, f, g, izs, rzs, dzs)
      call m1qn3(simul, euclid, ctonbe, ctcabe, 2, x, f, g, 1d-15, 1d0,
     &   epsg, 'two', 1, 20, imode, omode, niter, nsim, iz, dz, 22, 0,
     &   indic, izs, rzs, dzs)
      if (omode .ne. 1 .or. iz(3) .ne. 10 .or. stored .eq. 0) stop 1
      rewind (20)
      read (20, '(a)') line
      write (*, '(a, i3, a)') 'pass ', stored, ' pairs were stored'
      end

      subroutine simul(indic, n, x, f, g, izs, rzs, dzs)
      implicit none
      integer indic, n, izs(*)
      real rzs(*)
      double precision x(n), f, g(n), dzs(*)
      f = sum(cosh(x))
      g = sinh(x)
      end

      subroutine mupdts(sscale, inmemo, n, m, ndz)
      implicit none
      logical sscale, inmemo
      integer n, m, ndz
      inmemo = .false.
      m = 10
      end

      subroutine ystbl(store, ybar, sbar, n, j)
      implicit none
      logical store
      integer n, j, stored
      double precision ybar(n), sbar(n), kept(4, 10)
      common /shelf/ kept, stored
      if (store) then
         kept(1:2, j) = ybar
         kept(3:4, j) = sbar
         stored = stored + 1
      else
         ybar = kept(1:2, j)
         sbar = kept(3:4, j)
      end if
      end
