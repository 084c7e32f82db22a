      subroutine pyqn_bbvscg_call(functn, n, x, f, g, spare, iv, rv)
c     Make one evaluation through the user's routine, and time it.
c
c     x      in      The point.
c     f, g   out     The values there.
c     spare  in/out  The workspace of functn.
      implicit none
      include 'bbvscg/bbvscg.inc'
      external functn
      integer n
      double precision x(n), f, g(n), spare(*)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      integer ifg
      integer*8 n8, wanted
      double precision before, after

c     So that functn can read the counts with ZZEGET.
      call pyqn_bbvscg_saved(.true., iv, rv)
      call cpu_time(before)
      n8 = n
      call pyqn_bbvscg_evaluate(n8, x, f, g, iv, rv, wanted)
      do while (wanted .eq. 1)
         ifg = int(iv(i_ifg))
         call functn(n, x, f, g, spare, ifg)
         call pyqn_bbvscg_evaluate(n8, x, f, g, iv, rv, wanted)
      end do
      call cpu_time(after)
      rv(r_time) = rv(r_time) + (after - before)
      end
