      subroutine pyqn_slmqni_first_loop(iv, m, r, churn, sg, a)
c     Solve Ra = S'g over the usable pairs, and name the newest of them
c     in i_gauge.  The others get a = 0.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 iv(n_ints), m
      double precision r(m,m), churn(m), sg(*), a(m)

      integer*8 i, j

      iv(i_gauge) = 0
      call pyqn_copy(iv(i_pairs), sg, a)
      do j = iv(i_pairs), 1, -1
         if (r(j,j) .gt. least_sy + worn*churn(j)) then
            if (iv(i_gauge) .eq. 0) iv(i_gauge) =
     &         mod(iv(i_newest) - iv(i_pairs) + j - 1 + m, m) + 1
            a(j) = a(j)/r(j,j)
            do i = 1, j - 1
               a(i) = a(i) - r(i,j)*a(j)
            end do
         else
            a(j) = 0d0
         end if
      end do
      end
