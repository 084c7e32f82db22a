      subroutine pyqn_slmqn_pub_retreat(n, x, factor, lower, upper, v,
     &                                  buf, iv, rv, request)
c     After a rejected trial, place a nearer one, or give the search up.
c
c     factor  in  What to multiply the step by.
c
c     The other arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      double precision x(n), factor, lower(*), upper(*), v(n, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      if (iv(i_evaluations) .eq. 1) then
         request = got_bad_start
      else if (iv(i_trials) .ge. iv(i_max_trials)) then
         call pyqn_slmqn_pub_restart(iv, rv, request)
      else
         rv(r_step) = factor*rv(r_step)
         call pyqn_slmqn_pub_place(n, x, lower, upper, v, buf, iv, rv)
         iv(i_phase) = ph_offer
         request = ask_reduction
      end if
      end
