      subroutine pyqn_bbvscg_two_dots(n, v, s, u, a, b)
c     Two products in the time of one, each summed from 1 to n.
c
c     v, s, u  in   Vectors.
c     a, b     out  v.s and v.u.
      implicit none
      integer*8 n
      double precision v(n), s(n), u(n), a, b

      integer*8 i

      a = 0d0
      b = 0d0
      do i = 1, n
         a = a + v(i)*s(i)
         b = b + v(i)*u(i)
      end do
      end
