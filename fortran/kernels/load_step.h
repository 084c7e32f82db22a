c        u = the caller's g after row i; at its end, the padded tail.
         if (i .lt. whole) then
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
