c     M1QN3 as minimize calls it.

      subroutine pyqn_m1qn3_tell(arith, n, x, f, g, iv, rv, w,
     &   accepted, halt, value, gnorm, step, predicted)
c     One call of the core, with the report of the modern interface.
c
c     accepted ... predicted  out  See Report in pyqn/methods/_base.py.
c     The other arguments are those of pyqn_m1qn3.
      implicit none
      include 'm1qn3.inc'
      include 'common/protocol.inc'
      external arith
      integer*8 n, iv(n_ints), accepted, halt
      double precision x(n), f, g(n), rv(n_reals), w(*)
      double precision value, gnorm, step, predicted

      call pyqn_m1qn3(arith, n, x, f, g, iv, rv, w)

      if (iv(i_request) .ne. ask_done) then
         halt = halt_none
      else if (iv(i_omode) .eq. 2) then
         halt = halt_bad_start
      else if (iv(i_omode) .eq. 3) then
         halt = halt_unbounded
      else
         halt = halt_search
      end if
      accepted = iv(i_accepted)
      value = rv(r_f)
      gnorm = rv(r_gnorm)
      step = rv(r_step)
      predicted = rv(r_predicted)
      end

      subroutine pyqn_m1qn3_tell_exact(n, iv, rv, w, f, g, x,
     &   accepted, halt, value, gnorm, step, predicted)
c     pyqn_m1qn3_tell in exact arithmetic, for Python.
      implicit none
      integer*8 n, iv(*), accepted, halt
      double precision rv(*), w(*), f, g(n), x(n)
      double precision value, gnorm, step, predicted

      external pyqn_m1qn3_exact

      call pyqn_m1qn3_tell(pyqn_m1qn3_exact, n, x, f, g, iv, rv, w,
     &   accepted, halt, value, gnorm, step, predicted)
      end

      subroutine pyqn_m1qn3_run(n, iv, rv, w, f, g, x)
c     The core in exact arithmetic, for Python: see pyqn_m1qn3.
      implicit none
      integer*8 n, iv(*)
      double precision rv(*), w(*), f, g(n), x(n)

      external pyqn_m1qn3_exact

      call pyqn_m1qn3(pyqn_m1qn3_exact, n, x, f, g, iv, rv, w)
      end
