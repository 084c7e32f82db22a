      subroutine m1qn3(simul, prosca, ctonb, ctcab, n, x, f, g, dxmin,
     &   df1, epsg, impres, io, mode, niter, nsim, iz, rz, nrz, izs,
     &   rzs, dzs)
c     M1QN3 with the 22 arguments of versions 2.0 to 2.0d.  The build
c     gives each its VERSION, OMEGA2 and EARLY_MARGIN.
c
c     impres   in      As in 3.3; or -k for silence, and a call of simul
c                      with indic = 1 at every kth iteration.
c     mode     in/out  0, plus 1 for SIS and 2 for a warm restart; then
c                      the omode of 3.3.
c     rz, nrz          The dz and ndz of 3.3.
c     The other arguments are those of 3.3, with normtype = 'dfn'.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      external simul, prosca, ctonb, ctcab
      integer n, impres, io, mode, niter, nsim, iz(5), nrz, izs(*)
      double precision x(*), f, g(*), dxmin, df1, epsg, rz(*), dzs(*)
      real rzs(*)

#ifdef SINGLE
#define MEASURE pyqn_m1qn3_measure_wide
#else
#define MEASURE pyqn_m1qn3_measure
#endif
      external MEASURE
      integer imode(2), indic
      integer*8 iv(n_ints), every
      double precision rv(n_reals)
      logical valid
      character*40 fault

#ifndef SINGLE
c     The name that it had in double precision.
      entry n1qn3(simul, prosca, ctonb, ctcab, n, x, f, g, dxmin, df1,
     &   epsg, impres, io, mode, niter, nsim, iz, rz, nrz, izs, rzs,
     &   dzs)
#endif
      call pyqn_m1qn3_expect_impres(VERSION, impres)
      call pyqn_m1qn3_expect_sizes(VERSION, n, niter, nsim, nrz,
     &   '--m1qn3 3.0 (25 arguments)')

      imode(1) = mod(mode, 2)
      imode(2) = mode/2
      call pyqn_m1qn3_open(n, dxmin, df1, epsg, OMEGA2, 'dfn', impres,
     &   io, imode, niter, nsim, iz, nrz, iv, rv, valid)
      iv(i_early_margin) = EARLY_MARGIN
      if (valid) then
         fault = ' '
         if (epsg .gt. 1d0) fault = 'epsg must not exceed 1'
         if (mode .lt. 0 .or. mode .gt. 3) fault = 'mode must be 0 to 3'
         valid = fault .eq. ' '
         if (.not. valid) call pyqn_m1qn3_stop(iv, omode_input)
         if (.not. valid .and. impres .ge. 1)
     &      call pyqn_m1qn3_print(io, ' m1qn3: ', fault)
      end if

      every = min(impres, 0)
      indic = 4
      call pyqn_m1qn3_drive(simul, MEASURE, prosca,
     &   ctonb, ctcab, n, x, f, g, impres, io, every, .true., indic, iv,
     &   rv, rz, izs, rzs, dzs)
      call pyqn_m1qn3_close(n, nrz, valid, iv, rv, epsg, mode, niter,
     &   nsim, iz)
      end
