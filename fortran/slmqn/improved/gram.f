      subroutine pyqn_slmqni_gram(m, k, kept, totals, r, churn)
c     Bring R up to date with the new free set and the new pair.
c
c     k, kept   in      The pairs, and those of them that are not new.
c     totals    in      Those of the move pass.
c     r, churn  in/out  See slmqn_improved.inc.
      implicit none
      integer*8 m, k, kept
      double precision totals(*), r(m,m), churn(m)

      integer*8 i, j, at

      at = 2*k + kept
      do j = 1, kept
         churn(j) = churn(j) + totals(2*k+j)
         do i = 1, j
            r(i,j) = r(i,j) + totals(at+i)
         end do
         at = at + j
      end do
      if (k .gt. kept) then
         churn(k) = 0d0
         call pyqn_copy(k, totals(k+1), r(1,k))
      end if
      end
