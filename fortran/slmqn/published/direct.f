      subroutine pyqn_slmqn_pub_direct(n, x, lower, upper, kinds,
     &                                 v, c, buf, iv, rv, request)
c     The direction of the paper's (5), a pass of the two loops a call.
c     After the last, place the first trial, at step 1.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      integer kinds(n)
      double precision x(n), lower(*), upper(*), v(n, *), c(2, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      integer*8 i
      double precision slope, pyqn_slmqn_pub_descent
      external pyqn_slmqn_pub_descent

      if (iv(i_phase) .eq. ph_aim) then
         call pyqn_slmqn_pub_classify(n, lower, upper, kinds, v, iv)
         do i = 1, n
            v(i, v_loop) = 0d0
            if (kinds(i) .eq. k_free) v(i, v_loop) = v(i, v_g)
         end do
         iv(i_pass) = -1
         iv(i_phase) = ph_direct
      end if

      request = ask_reduction
      call pyqn_slmqn_pub_sweep(n, kinds, v, c, buf, iv, rv)
      if (iv(i_pass) .lt. 2*min(iv(i_updates), iv(i_m))) return

      slope = 0d0
      do i = 1, n
         if (kinds(i) .eq. k_free) then
            v(i, v_d) = -v(i, v_loop)
         else if (kinds(i) .eq. k_released) then
            v(i, v_d) = -v(i, v_g)
         else
            v(i, v_d) = pyqn_slmqn_pub_descent(v(i, v_x), v(i, v_g),
     &                                         lower(i), upper(i))
         end if
         slope = slope + v(i, v_g)*v(i, v_d)
      end do
      buf(b_slope) = slope
      iv(i_trials) = 0
      rv(r_step) = 1d0
      call pyqn_slmqn_pub_place(n, x, lower, upper, v, buf, iv, rv)
      iv(i_phase) = ph_slope
      end
