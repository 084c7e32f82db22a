      subroutine pyqn_m1qn3_tell(arith, n, x, f, g, iv, rv, w,
     &   accepted, halt, value, gnorm, step, predicted)
c     One call of the core, with the report of the modern interface.
c
c     accepted ... predicted  out  See Report in pyqn/methods/_base.py.
c     The other arguments are those of pyqn_m1qn3.
      implicit none
      include 'm1qn3/m1qn3.inc'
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
