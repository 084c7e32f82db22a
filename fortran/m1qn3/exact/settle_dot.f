      subroutine pyqn_m1qn3_settle_dot(n, g, iv, rv, w, at)
c     Settle d, and have r_product hold <d, w(at)> by the next stage.
c     A Euclidean sum waits on each addition anyway, so the same loop
c     can settle d for nothing.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints), at
      double precision g(n), rv(n_reals), w(*)

      integer*8 i, d, addend
      double precision factor, total, new

      d = iv(i_at_d)
      addend = iv(i_at_addend)
      if (addend .eq. 0 .or. iv(i_own_product) .ne. 0) then
         call pyqn_m1qn3_settle(n, iv, rv, w)
         call pyqn_m1qn3_product(n, g, iv, rv, w, d, at)
         return
      end if

      factor = rv(r_factor)
      total = 0d0
      do i = 0, n - 1
         new = w(d + i) + factor*w(addend + i)
         total = total + new*w(at + i)
         w(d + i) = new
      end do
      rv(r_product) = total
      iv(i_at_addend) = 0
      end
