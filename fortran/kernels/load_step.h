c        u = the caller's g after row i, which is not filled up to a whole step.
         if (i + STEP .le. rows) then
c$omp       simd
            do k = 1, STEP
               u(k) = g(i+k)
            end do
         else
c$omp       simd
            do k = 1, STEP
               u(k) = tail(k)
            end do
         end if
