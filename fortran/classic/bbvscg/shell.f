c     What calls a Fortran program's FUNCTN.

      subroutine bblnir(functn, n, x, f, g, acc, status, d, xx, gg, h,
     &                  hdim)
c     BBVSCG without its call of BBDFLT, so that settings can change.
c
c     d, xx, gg  in/out  Three work vectors of n words.
c     h          in/out  hdim words for the method, then functn's.
c
c     The other arguments are those of BBVSCG.
      implicit none
      external functn
      integer n, status, hdim
      double precision x(*), f, g(*), acc, d(*), xx(*), gg(*), h(*)

      integer*8 hdim8

      hdim8 = hdim
      call pyqn_bbvscg_run(functn, n, x, f, g, acc, status, d, xx, gg,
     &                     h, hdim8)
      end

      subroutine pyqn_bbvscg_run(functn, n, x, f, g, acc, status, d, xx,
     &                           gg, h, hdim)
c     The loop of BBVSCG and BBLNIR, with the arguments of the latter.
c     It works on its own copy of the state, so functn may start a run.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      external functn
      integer n, status
      integer*8 hdim
      double precision x(*), f, g(*), acc, d(*), xx(*), gg(*), h(*)

      include 'precision.inc'
      integer*8 n8, used
      logical more
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      n8 = n
      call pyqn_bbvscg_saved(.false., iv, rv)
      if (status .eq. entry_direct .or. status .eq. entry_reverse) then
         call pyqn_expect_reals('bbvscg', real_bytes, acc, acc)
         iv(i_reverse) = status
         rv(r_acc) = acc
         call pyqn_bbvscg_storage(n8, hdim, iv, used)
         iv(i_iterations) = 0
         if (iv(i_status) .eq. status_running) then
            call pyqn_bbvscg_start(n8, x, xx, iv)
         end if
      else if (status .ne. entry_resume .or. iv(i_reverse) .eq. 0 .or.
     &         iv(i_status) .ne. status_running) then
         status = status_invalid
         return
      end if

      more = iv(i_status) .eq. status_running
      do while (more)
         if (iv(i_reverse) .eq. 0) then
            call pyqn_bbvscg_call(functn, n, x, f, g, h(hdim + 1),
     &                            iv, rv)
            call pyqn_bbvscg_write(text_trace, n8, x, f, g, iv)
         end if
         call pyqn_bbvscg_advance(n8, x, f, g, d, xx, gg, h, iv, rv)
         call pyqn_bbvscg_write(text_limit, n8, x, f, g, iv)
         call pyqn_bbvscg_write(text_iterate, n8, xx, rv(r_f), gg, iv)
         more = iv(i_status) .eq. status_running .and.
     &          iv(i_reverse) .eq. 0
      end do
      status = int(iv(i_status))
      call pyqn_bbvscg_saved(.true., iv, rv)
      end

      subroutine pyqn_bbvscg_call(functn, n, x, f, g, spare, iv, rv)
c     Make one evaluation through the user's routine, and time it.
c
c     x      in      The point.
c     f, g   out     The values there.
c     spare  in/out  The workspace of functn.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      external functn
      integer n
      double precision x(n), f, g(n), spare(*)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      integer ifg
      integer*8 n8, wanted
      double precision before, after
c     Many a functn writes g even when f alone is wanted.  The published
c     workspace has no room to spare, so this is a Fortran 90 array.
      double precision unwanted(n*min(iv(i_derv) - 1, 1))

c     So that functn can read the counts with ZZEGET.
      call pyqn_bbvscg_saved(.true., iv, rv)
      call cpu_time(before)
      n8 = n
      call pyqn_bbvscg_evaluate(n8, x, f, g, iv, rv, wanted)
      do while (wanted .eq. 1)
         ifg = int(iv(i_ifg))
         if (ifg .eq. 0) then
            call functn(n, x, f, g, spare, ifg)
         else
            call functn(n, x, f, unwanted, spare, ifg)
         end if
         call pyqn_bbvscg_evaluate(n8, x, f, g, iv, rv, wanted)
      end do
      call cpu_time(after)
      rv(r_time) = rv(r_time) + (after - before)
      end
