c        u = u - P*factor after row i, where COLUMNS names P.  It is text and not a routine, so
c        that u stays in registers.
cGCC$    unroll 10
         do j = 1, WIDTH
            c = at(j) + i
c$omp       simd
            do k = 1, STEP
               u(k) = u(k) - factor(j)*COLUMNS(c+k)
            end do
         end do
