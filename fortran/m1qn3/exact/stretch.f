      subroutine pyqn_m1qn3_stretch(n, iv, rv, w)
c     Between the two loops: multiply d by delta or by D.  In a basis of
c     the caller's, d is in u by now, and the caller brings it back.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision rv(n_reals), w(*)

      integer*8 i, at, scale
      double precision delta

      at = iv(i_at_d)
      if (iv(i_scalar) .ne. 0) then
         delta = rv(r_delta)
         do i = at, at + n - 1
            w(i) = delta*w(i)
         end do
      else
         if (iv(i_own_basis) .ne. 0) then
            at = iv(i_at_u)
            call pyqn_m1qn3_ask(iv, ask_ctcab, at, iv(i_at_d))
         end if
         scale = iv(i_at_scale)
         do i = 0, n - 1
            w(at + i) = w(scale + i)*w(at + i)
         end do
      end if
      end
