      subroutine pyqn_slmqn_pub_update(n, kinds, v, c, buf,
     &                                 iv, rv, request)
c     Make a pair of the last move, a pass of the two loops a call.
c
c     Powell's damping keeps <s, y> at a fifth of <y, H y> or more, by
c     moving s towards H y.  The first loop tells whether it is needed,
c     and only then is the second one run.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      integer kinds(n)
      double precision v(n, *), c(2, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      double precision least
      parameter (least = 0.2d0)
      integer*8 i, k
      double precision theta
      logical damp

      k = min(iv(i_updates), iv(i_m))
      damp = .true.
      if (iv(i_pass) .eq. k) then
         rv(r_yhy) = rv(r_yhy) + rv(r_gamma)*buf(b_square)
         damp = rv(r_sy) .lt. least*rv(r_yhy)
      end if

      if (damp) then
         if (k .gt. 0)
     &      call pyqn_slmqn_pub_sweep(n, kinds, v, c, buf, iv, rv)
         if (iv(i_pass) .lt. 2*k) then
            request = ask_reduction
            return
         end if
         theta = (1d0 - least)*rv(r_yhy)/(rv(r_yhy) - rv(r_sy))
         do i = 1, n
            v(i, v_d) = theta*v(i, v_d)
            if (kinds(i) .eq. k_free)
     &         v(i, v_d) = v(i, v_d) + (1d0 - theta)*v(i, v_loop)
         end do
         rv(r_sy) = least*rv(r_yhy)
         iv(i_dampings) = iv(i_dampings) + 1
      end if

      call pyqn_slmqn_pub_store(n, v, c, iv, rv)
      iv(i_phase) = ph_test
      request = got_iterate
      end
