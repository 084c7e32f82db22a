c     u = the strip of the caller's g after row i; zero beyond its end.
            if (i + strip .le. rows) then
               do k = 1, strip
                  u(k) = g(i+k)
               end do
            else
               do k = 1, strip
                  u(k) = 0d0
               end do
               do k = 1, rows - i
                  u(k) = g(i+k)
               end do
            end if
