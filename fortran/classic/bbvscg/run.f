c     A run of BBVSCG in the terms of the paper: METH, MAX and PFREQ.
c     It is re-entrant, and serves Python too.

      subroutine pyqn_bbvscg_defaults(iv)
c     Give the settings their published defaults.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer*8 iv(n_ints)

      iv(i_meth) = meth_auto
      iv(i_norm) = 2
      iv(i_type) = 4
      iv(i_derv) = 1
      iv(i_grad) = 1
      iv(i_unit) = 6
      iv(i_trf) = 0
      iv(i_trg) = 0
      iv(i_trace_unit) = 6
      end

      subroutine pyqn_bbvscg_storage(n, hdim, iv, used)
c     Choose the method from METH and the room, as section 3.8 of the
c     paper does, and check the other settings.
c
c     hdim  in      The words available for the inverse Hessian.
c     iv    in/out  The settings; then also i_full, i_m and i_status.
c     used  out     The words that the method needs.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer*8 n, hdim, iv(n_ints), used

      integer*8 meth, triangle
      logical valid

      meth = iv(i_meth)
      valid = n .ge. 1 .and. meth .ge. meth_plain
     &        .and. iv(i_norm) .ge. 1 .and. iv(i_norm) .le. 3
     &        .and. iv(i_type) .ge. 1 .and. iv(i_type) .le. 5
      if (iv(i_reverse) .eq. 0) then
         valid = valid .and. iv(i_derv) .ge. 1 .and. iv(i_derv) .le. 3
     &           .and. iv(i_fscale) .ge. 0 .and. iv(i_fscale) .le. 5
      end if

      triangle = n*(n + 1)/2
      used = 0
      iv(i_full) = 0
      iv(i_m) = 0
      iv(i_status) = status_running
      if (hdim .lt. 0 .or.
     &    (meth .eq. meth_full .and. hdim .lt. triangle)) then
         iv(i_status) = status_storage
      else if (.not. valid) then
         iv(i_status) = status_invalid
      else if (meth .eq. meth_full .or.
     &         (meth .eq. meth_auto .and. hdim .ge. triangle)) then
         iv(i_full) = 1
         used = triangle
      else if (meth .ne. meth_plain) then
         iv(i_m) = hdim/(2*n + 2)
         if (meth .eq. meth_updates) iv(i_m) = min(iv(i_m), n)
         if (meth .gt. 0) iv(i_m) = min(iv(i_m), meth)
         used = iv(i_m)*(2*n + 2)
      end if
      end

      subroutine pyqn_bbvscg_start(n, x, xx, iv)
c     Begin a run of the classic interface, after pyqn_bbvscg_storage.
c     The counts of evaluations go on: ZZESRT clears them.
c
c     x   in   The starting point.
c     xx  out  A copy of it.
c
c     Then, while iv(i_status) is status_running: evaluate x, through
c     pyqn_bbvscg_evaluate unless in reverse communication, and call
c     pyqn_bbvscg_advance.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), xx(n)

c     The original sets no limit on a search, and can go to and fro for
c     ever between two neighbouring reals.
      iv(i_maxls) = 10000
      iv(i_phase) = phase_start
      iv(i_iterations) = 0
      iv(i_next_print) = 0
      iv(i_awaited) = await_none
      call pyqn_copy(n, x, xx)
      end

      subroutine pyqn_bbvscg_advance(n, x, f, g, d, xx, gg, h, iv, rv)
c     pyqn_bbvscg_step, under the rules of the classic interface.
c
c     x     out     The next point to evaluate, or the last iterate.
c     f, g  in/out  The values asked for; at the end, those at x.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer*8 n
      double precision x(n), f, g(n), d(n), xx(n), gg(n), h(*)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      integer*8 period

      iv(i_evaluations) = iv(i_evaluations) + 1
      call pyqn_bbvscg_step(n, f, g, x, d, xx, gg, h, iv, rv)
      if (iv(i_status) .eq. status_running .and. iv(i_reverse) .eq. 0
     &    .and. iv(i_max) .gt. 0 .and. iv(i_evaluations) .ge. iv(i_max))
     &   iv(i_status) = status_limit

      if (iv(i_status) .ne. status_running) then
         f = rv(r_f)
         call pyqn_copy(n, xx, x)
         call pyqn_copy(n, gg, g)
      end if

c     The search under way counts as an iteration, but has not ended.
      period = abs(iv(i_pfreq))
      iv(i_print_due) = 0
      if (period .gt. 0 .and. (iv(i_status) .ne. status_running .or.
     &    iv(i_iterations) .gt. iv(i_next_print))) then
         iv(i_print_due) = 1
         iv(i_next_print) = ((iv(i_iterations) - 1)/period + 1)*period
      end if
      end
