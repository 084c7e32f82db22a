      subroutine pyqn_bbvscg_advance(n, x, f, g, d, xx, gg, h, iv, rv)
c     pyqn_bbvscg_step, under the rules of the published interface.
c
c     x     out     The next point to evaluate, or the last iterate.
c     f, g  in/out  The values asked for; at the end, those at x.
      implicit none
      include 'bbvscg/bbvscg.inc'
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
