      subroutine pyqn_m1qn3_product(n, g, iv, rv, w, first, second)
c     Have r_product hold an inner product by the next stage.
c
c     first, second  in  Where the vectors start in w; 0 for g.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints), first, second
      double precision g(n), rv(n_reals), w(*)

      double precision pyqn_dot
      external pyqn_dot

      if (iv(i_own_product) .ne. 0) then
         call pyqn_m1qn3_ask(iv, ask_product, first, second)
      else if (first .eq. 0) then
         rv(r_product) = pyqn_dot(n, g, g)
      else if (second .eq. 0) then
         rv(r_product) = pyqn_dot(n, w(first), g)
      else
         rv(r_product) = pyqn_dot(n, w(first), w(second))
      end if
      end
