c     The caller's g is not filled up to a whole step.
      whole = rows/STEP*STEP
      do k = 1, STEP
         tail(k) = 0d0
         if (whole + k .le. rows) tail(k) = g(whole+k)
      end do
