      subroutine pyqn_m1qn3_log_update(n, iv, rv, w, text)
c     The lines that close an iteration at level 5.  Arguments as in
c     pyqn_m1qn3_log.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'legacy/m1qn3/m1qn3_log.inc'
      integer*8 n, iv(n_ints)
      double precision rv(n_reals), w(*)
      character*(log_width) text(log_lines)

      integer*8 i, at
      double precision least, most, total

      if (iv(i_scalar) .eq. 0) then
         at = iv(i_at_scale)
         least = w(at)
         most = w(at)
         total = 0d0
         do i = at, at + n - 1
            least = min(least, w(i))
            most = max(most, w(i))
            total = total + w(i)
         end do
         write (text(1), 10) rv(r_delta), least, most, total/dble(n)
      end if
      write (text(2), 20) rv(r_epsilon)
   10 format ('m1qn3: fitting factor ', 1p, d10.3, ', diagonal from ',
     &        d10.3, ' to ', d10.3, ', mean ', d10.3)
   20 format ('m1qn3: stopping criterion ', 1p, d12.5)
      end
