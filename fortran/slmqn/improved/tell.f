      subroutine pyqn_slmqni_tell(n, iv, rv, w, f, g, x,
     &   accepted, halt, value, gnorm, step, predicted)
c     Take the values at the trial point, and find the next one.
c
c     n          in      The rows of this process; may be 0.
c     iv, rv, w  in/out  The state: see slmqn_improved.inc.  At first w
c                        holds the bounds and a feasible start.
c     f, g       in      The values at the trial point.
c     x          out     The next trial point.
c     accepted ... predicted  out  See Report in pyqn/methods/_base.py.
c
c     If iv(i_request) is ask_reduce on return, combine the totals over
c     all processes and call again with the same arguments.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 n, iv(n_ints), accepted, halt
      double precision rv(n_reals), w(*), f, g(n), x(n)
      double precision value, gnorm, step, predicted

      predicted = rv(r_predicted)
      if (iv(i_request) .ne. ask_reduce) then
         iv(i_accepted) = 0
         iv(i_recalled) = 0
      end if
      iv(i_request) = ask_none
      do while (iv(i_request) .eq. ask_none)
         if (iv(i_recalled) .eq. 0) then
            call pyqn_slmqni_advance(n, x, f, g, iv, rv, w)
         else
            call pyqn_slmqni_advance(n, x, rv(r_good_f),
     &         w(iv(i_at_good_g)), iv, rv, w)
         end if
      end do

      accepted = iv(i_accepted)
      halt = iv(i_halt)
      value = rv(r_f)
      gnorm = rv(r_gnorm)
      step = rv(r_step)
      end
