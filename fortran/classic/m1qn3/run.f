c     A run of m1qn3 or mlis3 in the terms of the manual.  It is
c     re-entrant, and serves Python too.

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
      include 'methods/m1qn3/m1qn3.inc'
      include 'm1qn3_log.inc'
      integer*8 n, m, outside, ndz, imode(3), niter, nsim, iz(5)
      integer*8 iv(n_ints)
      double precision dxmin, df1, epsg, omega2, rv(n_reals)
      character*3 normtype
      character*(log_width) fault

      integer*8 words
      logical warm

      call pyqn_m1qn3_init(iv, rv)
      iv(i_m) = max(m, 1)
      if (imode(1) .ne. 0) iv(i_scalar) = 1
      iv(i_outside) = outside
      iv(i_norm) = -1
      if (normtype .eq. 'two') iv(i_norm) = norm_two
      if (normtype .eq. 'sup') iv(i_norm) = norm_sup
      if (normtype .eq. 'dfn') iv(i_norm) = norm_product
      call pyqn_m1qn3_layout(n, iv, words)
      warm = imode(2) .ne. 0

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
      else if (ndz .lt. words) then
         write (fault, 10) words, iv(i_m), ndz
         call pyqn_m1qn3_squeeze(fault)
      else if (m .lt. 1) then
         fault = 'mupdts must set m to at least 1'
      else if (warm .and. (iz(1) .ne. n .or. iz(3) .ne. m .or.
     &                     iz(2) .ne. iv(i_scalar))) then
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
         call pyqn_m1qn3_stop(iv, omode_input)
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
      if (epsg .ge. 1d0) call pyqn_m1qn3_stop(iv, omode_converged)
      end

      subroutine pyqn_m1qn3_layout(n, iv, words)
c     Lay out dz as the manual does: D (in DIS), the columns y, the
c     columns s.  Programs save that much for a warm restart.  Three
c     vectors and m coefficients follow.
c
c     n      in      The number of variables.
c     iv     in/out  Has i_m, i_scalar and i_outside; gets the offsets.
c     words  out     The length that dz must have.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints), words

      integer*8 columns

      columns = iv(i_m)
      if (iv(i_outside) .ne. 0) columns = 1
      iv(i_stride) = n
      iv(i_at_scale) = 1
      iv(i_at_y) = 1
      if (iv(i_scalar) .eq. 0) iv(i_at_y) = 1 + n
      iv(i_at_s) = iv(i_at_y) + columns*n
      iv(i_at_d) = iv(i_at_s) + columns*n
      iv(i_at_x) = iv(i_at_d) + n
      iv(i_at_g) = iv(i_at_x) + n
      iv(i_at_u) = iv(i_at_x)
      iv(i_at_v) = iv(i_at_g)
      iv(i_at_alpha) = iv(i_at_g) + n
      words = iv(i_at_alpha) + iv(i_m) - 1
      end

      subroutine pyqn_m1qn3_advance(n, impres, every, indic, iv, rv, w,
     &   f, g, x)
c     The core in the terms of the manual: run it until it has a request
c     or something to print.
c
c     impres  in      Notes are passed over if it is less than 1.
c     every   in      As in pyqn_m1qn3_due.
c     indic   in/out  The simulator's answer, if it was called.  On
c                     return its task, 1 or 4, or 0 if it has none.
c     The other arguments are those of pyqn_m1qn3.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 n, every, iv(n_ints)
      integer impres, indic
      double precision rv(n_reals), w(*), f, g(*), x(*)

      logical idle, pyqn_m1qn3_due
      external pyqn_m1qn3_due

      if (iv(i_request) .eq. ask_values) then
         iv(i_indic) = indic
      else if (pyqn_m1qn3_due(iv, every)) then
         if (indic .eq. 0) call pyqn_m1qn3_stop(iv, omode_stopped)
      end if

      idle = .true.
      do while (idle)
         call pyqn_m1qn3(n, iv, rv, w, f, g, x)
         indic = 0
         if (iv(i_request) .eq. ask_values) indic = 4
         if (pyqn_m1qn3_due(iv, every)) indic = 1
         idle = iv(i_request) .eq. ask_note .and. indic .eq. 0 .and.
     &          impres .lt. 1
      end do
      end

      logical function pyqn_m1qn3_due(iv, every)
c     True if the core has paused where the simulator is to be called
c     with indic = 1.
c
c     every  in  0: never.  k: at iterations 1, 1 + k, and so on, as by
c                imode(3).  -k: at k, 2k, as by impres before 3.3.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 iv(n_ints), every

      integer*8 first

      first = max(1, -every)
      pyqn_m1qn3_due = every .ne. 0 .and. iv(i_request) .eq. ask_note
     &   .and. iv(i_note) .eq. note_iteration
      if (pyqn_m1qn3_due)
     &   pyqn_m1qn3_due = mod(iv(i_iterations) - first, every) .eq. 0
      end

      subroutine pyqn_m1qn3_ring(n, iv, iz)
c     Describe the stored pairs for a warm restart.
c
c     iz  out  n; the scaling, 0 for DIS and 1 for SIS; m; the slots of
c              the oldest and the newest pair, 1 and 0 if there is none.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints), iz(5)

      integer*8 pyqn_m1qn3_slot
      external pyqn_m1qn3_slot

      iz(1) = n
      iz(2) = iv(i_scalar)
      iz(3) = iv(i_m)
      iz(4) = 1
      if (iv(i_pairs) .gt. 0)
     &   iz(4) = pyqn_m1qn3_slot(iv, iv(i_pairs) - 1)
      iz(5) = iv(i_newest)
      end

      subroutine pyqn_mlis3_setup(n, d, t, dxmin, tmax, omega1, omega2,
     &   nsim, iv, rv, w, fault)
c     Check the arguments of mlis3, and make the state of one search.
c
c     iv, rv  out  The scalars of m1qn3.inc.
c     w       out  3n words: d, then room for the start and its g.
c     fault   out  Blank, or why the search has ended with omode = 2.
c     The other arguments are those of mlis3, and are only read.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      include 'm1qn3_log.inc'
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
         call pyqn_m1qn3_stop(iv, omode_input)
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

      subroutine pyqn_mlis3_step(iv, rv, t)
c     The step t to the point at which a search alone has ended.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), t

      t = rv(r_step)
c     The simulator has stopped it at a trial.
      if (iv(i_omode) .eq. omode_stopped) t = rv(r_t)
      end
