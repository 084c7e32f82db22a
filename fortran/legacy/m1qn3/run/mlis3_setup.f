      subroutine pyqn_mlis3_setup(n, d, t, dxmin, tmax, omega1, omega2,
     &   nsim, iv, rv, w, fault)
c     Check the arguments of mlis3, and make the state of one search.
c
c     iv, rv  out  The scalars of m1qn3.inc.
c     w       out  3n words: d, then room for the start and its g.
c     fault   out  Blank, or why the search has ended with omode = 2.
c     The other arguments are those of mlis3, and are only read.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'legacy/m1qn3/m1qn3_log.inc'
      integer*8 n, nsim, iv(n_ints)
      double precision d(*), t, dxmin, tmax, omega1, omega2
      double precision rv(n_reals), w(*)
      character*(log_width) fault

      call pyqn_m1qn3_init(iv, rv)
      iv(i_mode) = mode_search

      fault = ' '
      if (n .lt. 1) then
         fault = 'n must be positive'
      else if (nsim .lt. 1) then
         fault = 'nsim must be positive'
      else if (.not. (t .gt. 0d0)) then
         fault = 't must be positive'
      else if (.not. (dxmin .gt. 0d0)) then
         fault = 'dxmin must be positive'
      else if (.not. (tmax .gt. 0d0)) then
         fault = 'tmax must be positive'
      else if (.not. (omega1 .gt. 0d0 .and. omega1 .lt. 0.5d0)) then
         fault = 'omega1 must lie between 0 and 0.5'
      else if (.not. (omega2 .gt. omega1 .and. omega2 .lt. 1d0)) then
         fault = 'omega2 must lie between omega1 and 1'
      end if
      if (fault .ne. ' ') then
         call pyqn_m1qn3_stop(iv, 2)
         return
      end if

      iv(i_norm) = norm_sup
      iv(i_max_evaluations) = nsim
      iv(i_own_product) = 1
      iv(i_at_d) = 1
      iv(i_at_x) = 1 + n
      iv(i_at_g) = 1 + 2*n
      rv(r_first_step) = t
      rv(r_dxmin) = dxmin
      rv(r_max_step) = tmax
      rv(r_omega1) = omega1
      rv(r_omega2) = omega2
      call pyqn_copy(n, d, w)
      end
