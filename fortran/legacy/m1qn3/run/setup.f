      subroutine pyqn_m1qn3_setup(n, m, outside, ndz, dxmin, df1, epsg,
     &   omega2, normtype, imode, niter, nsim, iz, iv, rv, fault)
c     Check the arguments of the manual, and make the state of a run.
c
c     m        in   The number of pairs.
c     outside  in   1 if the caller stores them, else 0.
c     omega2   in   The constant of the curvature condition.
c     iv, rv   out  The scalars of m1qn3.inc.
c     fault    out  Blank, or why the run has ended with omode = 2.
c     The other arguments are those of m1qn3, and are only read.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'legacy/m1qn3/m1qn3_log.inc'
      integer*8 n, m, outside, ndz, imode(3), niter, nsim, iz(5)
      integer*8 iv(n_ints)
      double precision dxmin, df1, epsg, omega2, rv(n_reals)
      character*3 normtype
      character*(log_width) fault

      integer*8 words
      logical warm

      call pyqn_m1qn3_init(iv, rv)
      iv(i_m) = max(m, 1)
      iv(i_scalar) = imode(1)
      iv(i_outside) = outside
      iv(i_norm) = -1
      if (normtype .eq. 'two') iv(i_norm) = norm_two
      if (normtype .eq. 'sup') iv(i_norm) = norm_sup
      if (normtype .eq. 'dfn') iv(i_norm) = norm_product
      call pyqn_m1qn3_layout(n, iv, words)
      warm = imode(2) .eq. 1

      fault = ' '
      if (n .lt. 1) then
         fault = 'n must be positive'
      else if (niter .lt. 1) then
         fault = 'niter must be positive'
      else if (nsim .lt. 1) then
         fault = 'nsim must be positive'
      else if (.not. (dxmin .gt. 0d0)) then
         fault = 'dxmin must be positive'
      else if (.not. (epsg .gt. 0d0)) then
         fault = 'epsg must be positive'
      else if (.not. (omega2 .gt. rv(r_omega1) .and.
     &                omega2 .lt. 1d0)) then
         fault = 'omega2 must lie between 1e-4 and 1'
      else if (iv(i_norm) .lt. 0) then
         fault = 'normtype must be ''two'', ''sup'' or ''dfn'''
      else if (imode(1) .ne. 0 .and. imode(1) .ne. 1) then
         fault = 'imode(1) must be 0 (DIS) or 1 (SIS)'
      else if (imode(2) .ne. 0 .and. .not. warm) then
         fault = 'imode(2) must be 0 (cold start) or 1 (warm restart)'
      else if (imode(3) .lt. 0) then
         fault = 'imode(3) must not be negative'
      else if (ndz .lt. words) then
         write (fault, 10) words, iv(i_m), ndz
         call pyqn_m1qn3_squeeze(fault)
      else if (m .lt. 1) then
         fault = 'mupdts must set m to at least 1'
      else if (warm .and. (iz(1) .ne. n .or. iz(2) .ne. imode(1) .or.
     &                     iz(3) .ne. m)) then
         fault = 'inconsistent warm restart: iz is from a run with'
     &      // ' another n, scaling or m'
      else if (warm .and. (iz(4) .lt. 1 .or. iz(4) .gt. m .or.
     &         iz(5) .lt. 0 .or. iz(5) .gt. m .or.
     &         (iz(5) .eq. 0 .and. iz(4) .ne. 1))) then
         fault = 'inconsistent warm restart: iz(4) and iz(5) are not'
     &      // ' the slots of two pairs'
      end if
   10 format ('ndz must be at least ', i20, ' for m = ', i20,
     &        ', but is ', i20)
      if (fault .ne. ' ') then
         call pyqn_m1qn3_stop(iv, 2)
         return
      end if

      iv(i_max_iterations) = niter
      iv(i_max_evaluations) = nsim
      iv(i_own_product) = 1
      iv(i_own_basis) = 1
      rv(r_dxmin) = dxmin
      rv(r_df1) = df1
      rv(r_epsg) = epsg
      rv(r_omega2) = omega2
      if (warm .and. iz(5) .gt. 0) then
         iv(i_newest) = iz(5)
         iv(i_pairs) = mod(iz(5) - iz(4) + m, m) + 1
      end if
c     The manual's recipe for a restart gives such an epsg when the last
c     run has already converged.
      if (epsg .ge. 1d0) call pyqn_m1qn3_stop(iv, 1)
      end
