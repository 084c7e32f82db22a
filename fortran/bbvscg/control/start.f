      subroutine pyqn_bbvscg_start(n, x, xx, iv)
c     Begin a run of the published interface, after pyqn_bbvscg_storage.
c     The counts of evaluations go on: ZZESRT clears them.
c
c     x   in   The starting point.
c     xx  out  A copy of it.
c
c     Then, while iv(i_status) is status_running: evaluate x, through
c     pyqn_bbvscg_evaluate unless in reverse communication, and call
c     pyqn_bbvscg_advance.
      implicit none
      include 'bbvscg/bbvscg.inc'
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
