c     The habits of Fortran programs that call M1QN3.  Each run prints
c     its name, omode, niter, nsim and x.
      program callers
      implicit none
      external quadratic, clipped, counted
      integer calls
      common /history/ calls

      call direct('plain', quadratic, 5, 200)
      call direct('m=1', quadratic, 1, 200)
      call direct('m=100', quadratic, 100, 200)
      call direct('clipped', clipped, 5, 200)
      calls = 1
      call direct('counted', counted, 5, 4)
      write (*, *) 'calls', calls
      call loop('reverse', .false.)
      call loop('rounded', .true.)
      call search
      call m1qn3_set_omega2(0.1d0)
      call direct('omega2', quadratic, 5, 200)
      call m1qn3_set_omega2(2d0)
      call direct('refused', quadratic, 5, 200)
      end

c     Every input is a literal, which lies in memory that cannot be
c     written; so does what stands for the working areas and for indic.
      subroutine direct(name, simul, m, limit)
      implicit none
      character*(*) name
      external simul, euclid, ctonbe, ctcabe
      integer m, limit, omode, niter, nsim, iz(5), imode(3), ndz
      parameter (imode = (/0, 0, 0/))
      double precision x(6), f, g(6), epsg, dz(1400), guard
      parameter (guard = 7d0)

      call begin(6, x, f, g)
      epsg = 1d-7
      niter = 100
      nsim = limit
      ndz = 4*6 + m*13
      dz(ndz + 1) = guard
      call m1qn3(simul, euclid, ctonbe, ctcabe, 6, x, f, g, 1d-15, 1d0,
     &   epsg, 'two', 0, 6, imode, omode, niter, nsim, iz, dz, (ndz),
     &   0, 0, (/0/), (/0.0/), (/0d0/))
      if (dz(ndz + 1) .ne. guard) stop 1
      call report(name, omode, niter, nsim, 6, x)
      end

      subroutine loop(name, rounded)
      implicit none
      character*(*) name
      logical rounded
      external simul_rc, euclid, ctonbe, ctcabe
      integer i, omode, niter, nsim, iz(5), imode(3), reverse, indic
      integer izs(1), seen
      real rzs(1)
      double precision x(6), f, g(6), df1, epsg, dz(89), dzs(1)
      data imode /0, 0, 1/

      call begin(6, x, f, g)
      df1 = 1d0
      epsg = 1d-7
      if (rounded) epsg = 1d-4
      niter = 100
      nsim = 200
      omode = -1
      reverse = 1
      indic = 0
      seen = 0
      do while (omode .le. 0)
         open (11, file=name // '.log', position='append')
         call m1qn3(simul_rc, euclid, ctonbe, ctcabe, 6, x, f, g, 1d-15,
     &      df1, epsg, 'two', 5, 11, imode, omode, niter, nsim, iz, dz,
     &      89, reverse, indic, izs, rzs, dzs)
         close (11)
         if ((reverse .lt. 0) .neqv. (omode .gt. 0)) stop 2
         if (reverse .gt. 0) then
            df1 = -f
            if (indic .eq. 1) seen = seen + 1
            if (indic .eq. 4 .and. rounded) then
               do i = 1, 6
                  x(i) = real(x(i))
               end do
            end if
            call quadratic(indic, 6, x, f, g, izs, rzs, dzs)
         end if
      end do
      if (seen .ne. niter) stop 3
      call report(name, omode, niter, nsim, 6, x)
      end

      subroutine search
      implicit none
      external quadratic, euclid
      integer omode, nsim, izs(1)
      real rzs(1)
      double precision x(6), f, g(6), d(6), t, dz(18), dzs(1)
      data d /1d0, 2d0, 3d0, 4d0, 5d0, 6d0/

      call begin(6, x, f, g)
      t = 50d0
      nsim = 20
      call mlis3(quadratic, euclid, 6, x, f, g, d, t, 1d-15, 1d20, 1d-4,
     &   0.9d0, 0, 6, omode, nsim, dz, izs, rzs, dzs)
      if (t .ne. x(1)) stop 4
      call report('search', omode, 0, nsim, 6, x)
      end

      subroutine clipped(indic, n, x, f, g, izs, rzs, dzs)
      integer indic, n, izs(*)
      real rzs(*)
      double precision x(n), f, g(n), dzs(*)
      x(n) = min(x(n), 1d0)
      call quadratic(indic, n, x, f, g, izs, rzs, dzs)
      end

      subroutine counted(indic, n, x, f, g, izs, rzs, dzs)
      integer indic, n, izs(*), calls
      real rzs(*)
      double precision x(n), f, g(n), dzs(*)
      common /history/ calls
      calls = calls + 1
      call quadratic(indic, n, x, f, g, izs, rzs, dzs)
      end

c     Programs bring their own BLAS, which must neither clash with the
c     library nor be called by it.
      double precision function ddot()
      ddot = 0d0
      stop 5
      end

      include 'quadratic.inc'
