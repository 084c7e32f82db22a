      subroutine pyqn_bbvscg_run(functn, n, x, f, g, acc, status, d, xx,
     &                           gg, h, hdim)
c     The loop of BBVSCG and BBLNIR, with the arguments of the latter.
c     It works on its own copy of the state, so functn may start a run.
      implicit none
      include 'bbvscg/bbvscg.inc'
      external functn
      integer n, status
      integer*8 hdim
      double precision x(*), f, g(*), acc, d(*), xx(*), gg(*), h(*)

      integer*8 n8, used
      logical more
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      n8 = n
      call pyqn_bbvscg_saved(.false., iv, rv)
      if (status .eq. entry_direct .or. status .eq. entry_reverse) then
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
