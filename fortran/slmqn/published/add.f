      subroutine pyqn_slmqn_pub_add(n, kinds, v, column, factor)
c     Add a multiple of a column of v to column v_loop, on the variables
c     that are not held.
c
c     n, kinds        in      The variables and their kinds.
c     v               in/out  The vectors.
c     column, factor  in      What to add.
      implicit none
      integer*8 n, column
      integer kinds(n)
      double precision v(n, *), factor

      include 'slmqn_published.inc'
      integer*8 i

      do i = 1, n
         if (kinds(i) .ne. k_held)
     &      v(i, v_loop) = v(i, v_loop) + factor*v(i, column)
      end do
      end
