      subroutine pyqn_slmqn_pub_place(n, x, lower, upper, v, buf,
     &                                iv, rv)
c     Set x to the trial point, P(iterate + step*d), and measure the
c     move in buf(b_predicted) and buf(b_moved).
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), lower(*), upper(*), v(n, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      integer*8 i
      double precision point, predicted, moved

      predicted = 0d0
      moved = 0d0
      do i = 1, n
         point = v(i, v_x) + rv(r_step)*v(i, v_d)
         if (iv(i_bounded) .ne. 0) then
            point = min(max(point, lower(i)), upper(i))
         end if
         x(i) = point
         predicted = predicted + v(i, v_g)*(point - v(i, v_x))
         if (abs(point - v(i, v_x)) .gt. 0d0) moved = 1d0
      end do
      buf(b_predicted) = predicted
      buf(b_moved) = moved
      end
