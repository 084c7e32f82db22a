      subroutine pyqn_slmqn_pub_start(n, x, lower, upper, v, buf,
     &                                iv, rv, request)
c     Project the start on the box, and offer it as a trial that any
c     finite value passes.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      double precision x(n), lower(*), upper(*), v(n, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      include 'precision.inc'
      integer*8 i

      do i = 1, n
         v(i, v_x) = x(i)
         v(i, v_g) = 0d0
         v(i, v_d) = 0d0
      end do
      do i = 1, n_sums + n_maxima
         buf(i) = 0d0
      end do
      rv(r_gamma) = 1d0
      rv(r_threshold) = largest
      call pyqn_slmqn_pub_place(n, x, lower, upper, v, buf, iv, rv)
      do i = 1, n
         v(i, v_x) = x(i)
      end do
      iv(i_phase) = ph_value
      request = ask_value
      end
