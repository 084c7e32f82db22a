      subroutine pyqn_m1qn3_settle(n, iv, rv, w)
c     Make the addition to d that the two loops have put off, if any.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision rv(n_reals), w(*)

      if (iv(i_at_addend) .eq. 0) return
      call pyqn_axpy(n, rv(r_factor), w(iv(i_at_addend)), w(iv(i_at_d)))
      iv(i_at_addend) = 0
      end
