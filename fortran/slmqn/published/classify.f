      subroutine pyqn_slmqn_pub_classify(n, lower, upper, kinds, v, iv)
c     Set kinds from the iterate and its gradient.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints)
      integer kinds(n)
      double precision lower(*), upper(*), v(n, *)

      integer*8 i
      integer pyqn_slmqn_pub_kind
      external pyqn_slmqn_pub_kind

      do i = 1, n
         kinds(i) = k_free
         if (iv(i_bounded) .ne. 0) kinds(i) = pyqn_slmqn_pub_kind(
     &      v(i, v_x), v(i, v_g), lower(i), upper(i))
      end do
      end
