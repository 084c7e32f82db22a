c        now = 1 where a variable is free at the trial z, whose gradient is u; else 0.  It is held
c        if the step -Dg would take it to a bound, or if it is on one and has too little to gain.
c        If it has also sat out this step, its change in gradient y is dropped.
c$omp    simd private(pull, down, up)
         do k = 1, STEP
            pull = abs(scale(i+k))*u(k)
            down = z(k) - lower(i+k)
            up = upper(i+k) - z(k)
            now(k) = 1d0
            if (max(min(pull - down, u(k)), min(-pull - up, -u(k))) .ge. 0d0) now(k) = 0d0
            if (min(down, up) .le. 0d0 .and. pull*u(k) .lt. timid) now(k) = 0d0
            if (now(k) + abs(e(k)) .le. 0d0) CHANGE(k) = 0d0
         end do
