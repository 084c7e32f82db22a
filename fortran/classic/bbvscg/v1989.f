c     BBVSCG as CALGO distributes it, in the revision of 1989.

      subroutine bbvscg(fun, n, x, f, g, acc, status, iters, fncct,
     &                  work, lwork)
c     Minimise a smooth function in the storage given.
c
c     fun      in      Called as fun(ifg, n, x, f, g, iw, rw, dw), with
c                      ifg = 0 and dw = work(lwork + 1).  It leaves ifg
c                      at 0; or at -1 to abort, -2 for a limit, and -3
c                      to -5 if f or g is undefined.
c     x, f, g  in/out  As in the list of 1985.
c     acc      in/out  The tolerance of TYPE 5; at the end, the seconds
c                      of processor time used.
c     status   in/out  One of the codes on entry below; then of the end,
c                      or give_both.
c     iters    in/out  The print frequency; at the end, the iterations.
c     fncct    in/out  The limit on evaluations, if positive; at the
c                      end, their number.
c     work, lwork      As in the list of 1985.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      include 'v1989.inc'
      external fun
      integer n, status, iters, fncct, lwork
      double precision x(*), f, g(*), acc, work(*)

      integer ifg, iw(1)
      integer*8 n8, iv(n_ints), spare
      double precision rv(n_reals), now
      logical reverse, known

c     A run in reverse communication waits here.
      integer i, kept_n
      integer*8 kept_iv(n_ints)
      double precision kept_rv(n_reals)
      save kept_n, kept_iv, kept_rv
      data kept_n /0/

      n8 = n
      reverse = status .ge. start_reverse
      if (status .ge. start_given .and. status .le. start_reverse) then
         call pyqn_bbvscg_open_1989(n, x, acc, iters, fncct, work,
     &                              lwork, iv, rv)
      else if ((status .eq. go_on .or. status .eq. go_on_failed) .and.
     &         n .eq. kept_n .and. n .ge. 1) then
         do i = 1, n_ints
            iv(i) = kept_iv(i)
         end do
         call pyqn_copy(n_reals, kept_rv, rv)
      else
         status = end_invalid
         return
      end if
      if (reverse) kept_n = 0

      ifg = 0
      if (status .eq. go_on_failed) ifg = ifg_undefined
      known = status .ne. start_direct
      spare = lwork
      spare = spare + 1
      do while (iv(i_status) .eq. status_running .and.
     &          (known .or. .not. reverse))
         if (.not. known) then
            ifg = 0
            call fun(ifg, n, x, f, g, iw, work(spare), work(spare))
         end if
         known = .false.
         call pyqn_bbvscg_answer_1989(ifg, n8, x, f, g, work,
     &                                work(3*n8 + 1), iv, rv)
      end do

      if (iv(i_status) .eq. status_running) then
         kept_n = n
         do i = 1, n_ints
            kept_iv(i) = iv(i)
         end do
         call pyqn_copy(n_reals, rv, kept_rv)
         status = give_both
      else
         call pyqn_bbvscg_end_1989(ifg, iv, status)
         iters = int(iv(i_iterations))
         fncct = int(iv(i_evaluations))
         call cpu_time(now)
         acc = now - rv(r_time)
      end if
      end

      subroutine pyqn_bbvscg_open_1989(n, x, acc, pfreq, max, work,
     &                                 lwork, iv, rv)
c     Begin a run with the defaults of 1989.  r_time is when it began.
c
c     iv, rv  out  The state.
c     The other arguments are those of bbvscg, on entry.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      include 'precision.inc'
      integer n, pfreq, max, lwork
      double precision x(*), acc, work(*), rv(n_reals)
      integer*8 iv(n_ints)

      integer*8 i, n8, used
      logical pyqn_bbvscg_is_lwork
      external pyqn_bbvscg_is_lwork

c     In the list of 1985, max is DERV and lwork is the workspace.
      if (max .ge. 1 .and. max .le. 3) then
         if (.not. pyqn_bbvscg_is_lwork(n, lwork)) call pyqn_misfit(
     &      'bbvscg', '1989', 'FNCCT looks like a DERV, and LWORK is '//
     &      'no length', '--bbvscg 1985 (12 arguments)')
      end if
      call pyqn_expect_reals('bbvscg', real_bytes, acc, acc)

      do i = 1, n_ints
         iv(i) = 0
      end do
      do i = 1, n_reals
         rv(i) = 0d0
      end do
      call pyqn_bbvscg_defaults(iv)
      iv(i_type) = 5
      iv(i_pfreq) = pfreq
      iv(i_max) = max
      rv(r_acc) = acc
      call cpu_time(rv(r_time))
      n8 = n
      call pyqn_bbvscg_storage(n8, lwork - 3*n8, iv, used)
      if (iv(i_status) .eq. status_running)
     &   call pyqn_bbvscg_start(n8, x, work(n8 + 1), iv)
      end

      subroutine pyqn_bbvscg_answer_1989(ifg, n, x, f, g, w, h, iv, rv)
c     Give the method one answer of fun, and print what is due.
c
c     w, h  in/out  The three vectors of the workspace, and the rest.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      include 'v1989.inc'
      integer ifg
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), w(n, 3), h(*), rv(n_reals)

      if (ifg .eq. ifg_abort .or. ifg .eq. ifg_limit) then
         iv(i_status) = status_limit
         iv(i_evaluations) = iv(i_evaluations) + 1
         call pyqn_copy(n, w(1, 2), x)
         if (iv(i_phase) .eq. phase_search) then
            f = rv(r_f)
            call pyqn_copy(n, w(1, 3), g)
         end if
      else
         if (ifg .le. ifg_undefined) call pyqn_infinity(f)
         call pyqn_bbvscg_advance(n, x, f, g, w(1, 1), w(1, 2), w(1, 3),
     &                            h, iv, rv)
         call pyqn_bbvscg_write(text_iterate, n, w(1, 2), rv(r_f),
     &                          w(1, 3), iv)
      end if
      end

      subroutine pyqn_infinity(a)
c     Mark a as failed.  To compute an infinity would trap.
      implicit none
      double precision a

      character*3 text

      text = 'Inf'
      read (text, *) a
      end

      subroutine pyqn_bbvscg_end_1989(ifg, iv, status)
c     Why a run has ended, in the codes of 1989.
c
c     ifg  in  The last answer of fun.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      include 'v1989.inc'
      integer ifg, status
      integer*8 iv(n_ints)

      integer codes(status_converged:status_uphill)
      data codes /end_converged, end_limit, end_storage, end_invalid,
     &            end_search, end_uphill/

      status = codes(iv(i_status))
      if (ifg .eq. ifg_abort) then
         status = end_aborted
      else if (iv(i_iterations) .eq. 0) then
         if (status .eq. end_converged) status = end_stationary
         if (status .eq. end_search) status = end_undefined
      end if
      end

      subroutine bblnir
c     The distribution has these names with other arguments than those
c     of 1985, which a program would otherwise reach.
      implicit none

      entry bbdflt
      entry zztset
      entry zzeset
      call pyqn_misfit('bbvscg', '1989', 'BBLNIR, BBDFLT, ZZTSET and '//
     &   'ZZESET exist only with the lists of 1985', '--bbvscg 1985')
      end
