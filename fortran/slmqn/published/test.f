      subroutine pyqn_slmqn_pub_test(iv, rv, request)
c     End the run at the new iterate, or begin another iteration.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 iv(n_ints), request
      double precision rv(n_reals)

c     Once f is flat to rounding, (6) passes steps that gain nothing.
c     Without the test on f, they could go on for ever.
      integer*8 max_stalls
      parameter (max_stalls = 30)
      double precision decrease

      decrease = (rv(r_previous_f) - rv(r_f))
     &           /max(abs(rv(r_previous_f)), abs(rv(r_f)), 1d0)
      if (rv(r_gnorm) .le. 0d0) then
         request = got_zero_gradient
      else if (iv(i_iterations) .gt. 0 .and. rv(r_tolerance) .gt. 0d0
     &         .and. decrease .le. rv(r_tolerance)) then
         request = got_small_decrease
      else if (iv(i_stalls) .ge. max_stalls) then
         request = got_no_decrease
      else
         iv(i_phase) = ph_aim
      end if
      end
