      subroutine pyqn_slmqn_pub_survey(n, x, g, lower, upper, kinds,
     &                                 v, c, buf, iv, rv, request)
c     Take g at the trial point, and gather for one reduction all that
c     accepting the point and starting the update need.  The search is
c     left as it is, for g may have failed on another rank.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      integer kinds(n)
      double precision x(n), g(n), lower(*), upper(*), v(n, *), c(2, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      integer*8 i
      double precision change, descent
      logical pyqn_finite
      integer pyqn_slmqn_pub_kind
      double precision pyqn_slmqn_pub_descent
      external pyqn_finite, pyqn_slmqn_pub_kind, pyqn_slmqn_pub_descent

      iv(i_gradients) = iv(i_gradients) + 1
      do i = 1, n_sums + n_maxima
         buf(i) = 0d0
      end do
c     Both are made again, so that a resumed run need not have them.
      call pyqn_slmqn_pub_place(n, x, lower, upper, v, buf, iv, rv)
      call pyqn_slmqn_pub_classify(n, lower, upper, kinds, v, iv)

      buf(b_size) = dble(n)
      do i = 1, n
         if (.not. pyqn_finite(g(i))) buf(b_failed) = 1d0
         descent = -g(i)
         if (iv(i_bounded) .ne. 0) then
            descent = pyqn_slmqn_pub_descent(x(i), g(i), lower(i),
     &                                       upper(i))
            if (pyqn_slmqn_pub_kind(x(i), g(i), lower(i), upper(i))
     &          .ne. k_free) buf(b_active) = buf(b_active) + 1d0
         end if
         buf(b_gnorm) = max(buf(b_gnorm), abs(descent))

c        <s, y> takes all of y, but the pair keeps only its free part.
         change = g(i) - v(i, v_g)
         buf(b_sy) = buf(b_sy) + (x(i) - v(i, v_x))*change
         if (kinds(i) .ne. k_free) change = 0d0
         buf(b_yy) = buf(b_yy) + change*change
         v(i, v_change) = change
         v(i, v_loop) = change
      end do

      iv(i_pass) = -1
      call pyqn_slmqn_pub_sweep(n, kinds, v, c, buf, iv, rv)
      iv(i_phase) = ph_accept
      request = ask_reduction
      end
