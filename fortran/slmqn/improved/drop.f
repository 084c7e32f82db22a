      subroutine pyqn_slmqni_drop(m, r, churn)
c     Take the oldest of m pairs out of R and out of the churn.
      implicit none
      integer*8 m
      double precision r(m,m), churn(m)

      integer*8 i, j

      do j = 1, m - 1
         do i = 1, j
            r(i,j) = r(i+1,j+1)
         end do
         churn(j) = churn(j+1)
      end do
      end
