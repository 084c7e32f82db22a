      subroutine pyqn_slmqni_second_loop(m, k, r, churn, totals, a,
     &   gamma)
c     Solve R'b = Ea - gamma Y'q over the usable pairs.
c
c     k       in      The number of pairs.
c     totals  in      Those of the scale pass.
c     a       in/out  a; on return, b.
c     gamma   out     s.y/y.Dy for the newest usable pair; 1 if none.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 m, k
      double precision r(m,m), churn(m), totals(k+1), a(k), gamma

      integer*8 i, j
      double precision rest

      gamma = 1d0
      do j = 1, k
         if (r(j,j) .gt. least_sy + worn*churn(j) .and.
     &          totals(k+1) .gt. 0d0) gamma = r(j,j)/totals(k+1)
      end do
      do j = 1, k
         if (r(j,j) .gt. least_sy + worn*churn(j)) then
            rest = gamma*totals(j)
            do i = 1, j - 1
               rest = rest + r(i,j)*a(i)
            end do
            a(j) = a(j) - rest/r(j,j)
         end if
      end do
      end
