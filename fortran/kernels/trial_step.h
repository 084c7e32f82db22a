c        z = the trial after row i, from the direction in e.  With bounds, e becomes the step.
#ifdef BOXED
c$omp    simd
         do k = 1, STEP
            z(k) = min(max(x0(i+k) + t*e(k), lower(i+k)), upper(i+k))
         end do
         if (reach .gt. 0d0) then
c$omp       simd
            do k = 1, STEP
               z(k) = max(z(k), x0(i+k) - reach*(x0(i+k) - lower(i+k)))
               z(k) = min(z(k), x0(i+k) + reach*(upper(i+k) - x0(i+k)))
            end do
         end if
c$omp    simd
         do k = 1, STEP
            e(k) = z(k) - x0(i+k)
         end do
#else
c$omp    simd
         do k = 1, STEP
            z(k) = x0(i+k) + t*e(k)
         end do
#endif
