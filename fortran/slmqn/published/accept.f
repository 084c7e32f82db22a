      subroutine pyqn_slmqn_pub_accept(n, x, g, lower, upper, v, buf,
     &                                 iv, rv, request)
c     Make the surveyed point the iterate, unless its gradient failed.
c     The move s takes the place of the direction.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      double precision x(n), g(n), lower(*), upper(*), v(n, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      integer*8 i
      logical first

      if (buf(b_failed) .gt. 0d0) then
         call pyqn_slmqn_pub_retreat(n, x, shortest, lower, upper, v,
     &                               buf, iv, rv, request)
         return
      end if

      do i = 1, n
         v(i, v_d) = x(i) - v(i, v_x)
         v(i, v_x) = x(i)
         v(i, v_g) = g(i)
      end do
      rv(r_previous_f) = rv(r_f)
      rv(r_f) = rv(r_trial_f)
      rv(r_gnorm) = buf(b_gnorm)
      rv(r_sy) = buf(b_sy)
      rv(r_yy) = buf(b_yy)
      iv(i_active) = int(buf(b_active), 8)

      first = iv(i_evaluations) .eq. 1
      if (first) then
         if (buf(b_size) .ge. 1d0 .and. buf(b_size) .lt. dble(iv(i_m)))
     &      iv(i_m) = int(buf(b_size))
         rv(r_previous_f) = rv(r_f)
      else
         iv(i_iterations) = iv(i_iterations) + 1
         rv(r_df1) = 0d0
      end if

      iv(i_stalls) = iv(i_stalls) + 1
      if (first .or. rv(r_f) .lt. rv(r_previous_f) .or.
     &    rv(r_gnorm) .lt. rv(r_least_gnorm)) then
         iv(i_stalls) = 0
         rv(r_least_gnorm) = rv(r_gnorm)
      end if

      if (.not. first .and. rv(r_yy) .gt. 0d0) then
         iv(i_phase) = ph_update
      else
         iv(i_phase) = ph_test
         request = got_iterate
      end if
      end
