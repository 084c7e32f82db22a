      subroutine pyqn_slmqn_pub_offer(n, x, lower, upper, v, buf,
     &                                iv, rv, request)
c     Ask for f at the trial just placed, if it is worth evaluating: the
c     direction descends, and the point is new and finite.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      double precision x(n), lower(*), upper(*), v(n, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      include 'precision.inc'
c     The paper's mu, in (6).
      double precision mu
      parameter (mu = 0.01d0)
      logical descends

      if (iv(i_phase) .eq. ph_slope) rv(r_slope) = buf(b_slope)
      descends = rv(r_slope) .lt. 0d0 .and. rv(r_slope) .ge. -largest

      if (iv(i_phase) .eq. ph_slope .and. descends .and.
     &    rv(r_df1) .gt. 0d0) then
c        The lowest point of a parabola that falls by df1.
         rv(r_step) = -2d0*rv(r_df1)/rv(r_slope)
         call pyqn_slmqn_pub_place(n, x, lower, upper, v, buf, iv, rv)
         iv(i_phase) = ph_offer
         request = ask_reduction
      else if (descends .and. buf(b_moved) .gt. 0d0 .and.
     &         abs(buf(b_predicted)) .le. largest .and.
     &         rv(r_step) .le. largest) then
         rv(r_predicted) = buf(b_predicted)
         rv(r_threshold) = rv(r_f) + mu*rv(r_step)*rv(r_slope)
         iv(i_trials) = iv(i_trials) + 1
         iv(i_phase) = ph_value
         request = ask_value
      else if (iv(i_trials) .eq. 0 .and. rv(r_df1) .gt. 0d0) then
c        df1 is far out of scale: do without it.
         rv(r_df1) = 0d0
         iv(i_phase) = ph_aim
      else
         call pyqn_slmqn_pub_restart(iv, rv, request)
      end if
      end
