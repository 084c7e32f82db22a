      subroutine pyqn_slmqn_pub_restart(iv, rv, request)
c     After a failed search, clear the memory and search along the
c     gradient.  If that is what failed, end the run.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 iv(n_ints), request
      double precision rv(n_reals)

      if (iv(i_updates) .eq. 0) then
         request = got_no_decrease
      else
         iv(i_updates) = 0
         iv(i_restarts) = iv(i_restarts) + 1
         rv(r_gamma) = 1d0
         iv(i_phase) = ph_aim
      end if
      end
