      subroutine m1qn3(simul, prosca, ctonb, ctcab, n, x, f, g, dxmin,
     &   df1, epsg,
#if HAS_NORMTYPE
     &   normtype,
#endif
     &   impres, io, imode, omode, niter, nsim, iz, dz, ndz, reverse,
     &   indic, izs, rzs, dzs)
c     M1QN3 with the arguments of version 3.2, or of 3.0 and 3.1, which
c     lack normtype.  The build gives each its VERSION and HAS_NORMTYPE.
c
c     impres   in      As in 3.3; in a direct run, also as in 2.0.
c     imode    in      The first two entries of 3.3.
c     reverse  in      LOGICAL: true for reverse communication.
c     indic    in/out  In reverse communication: 1 on entry starts a
c                      run; on return 4 asks for f and g, and 0 ends it.
c     The other arguments are those of 3.3.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      external simul, prosca, ctonb, ctcab
      integer n, impres, io, imode(2), omode, niter, nsim, iz(5), ndz
      integer indic, izs(*)
c     Read as a number, because compilers differ in their .true.
      integer reverse
      double precision x(*), f, g(*), dxmin, df1, epsg, dz(*), dzs(*)
      real rzs(*)
      character*1 normtype(3)

      integer message
      integer*8 iv(n_ints), every
      double precision rv(n_reals)
      logical direct, starts, valid, pyqn_m1qn3_resumed
      external pyqn_m1qn3_resumed, pyqn_m1qn3_measure

#if HAS_NORMTYPE
      call pyqn_m1qn3_expect_normtype(VERSION, normtype)
#else
      data normtype /'d', 'f', 'n'/
      call pyqn_m1qn3_expect_impres(VERSION, impres)
#endif
      direct = reverse .eq. 0
      starts = direct
      if (.not. direct) starts = indic .eq. 1
      if (starts) then
#if !HAS_NORMTYPE
         call pyqn_m1qn3_expect_sizes(VERSION, n, niter, nsim, ndz,
     &      '--m1qn3 2.0 or 2.0c (22 arguments)')
#endif
         message = 4
         call pyqn_m1qn3_open(n, dxmin, df1, epsg, 0.99d0, normtype,
     &      impres, io, imode, niter, nsim, iz, ndz, iv, rv, valid)
      else
         message = indic
         valid = pyqn_m1qn3_resumed(n, ndz, iv, rv)
         if (.not. valid) call pyqn_misfit('m1qn3', VERSION,
     &      'reverse is true, but no run has begun with indic = 1',
     &      '--m1qn3 3.3 (reverse is an INTEGER), or --m1qn3 2.0 '//
     &      '(22 arguments)')
      end if

      every = 0
      if (direct) every = min(impres, 0)
      call pyqn_m1qn3_drive(simul, pyqn_m1qn3_measure, prosca, ctonb,
     &   ctcab, n, x, f, g, impres, io, every, direct, message, iv, rv,
     &   dz, izs, rzs, dzs)
      call pyqn_m1qn3_close(n, ndz, valid, iv, rv, epsg, omode, niter,
     &   nsim, iz)

      if (.not. direct) then
         indic = message
         if (iv(i_request) .eq. ask_done) indic = 0
      else if (valid) then
         call pyqn_m1qn3_leave(message, indic)
      end if
      end
