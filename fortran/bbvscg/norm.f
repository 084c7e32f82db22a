      double precision function pyqn_bbvscg_norm(norm, n, u, c, v)
c     The length of u - c*v.
c
c     norm  in  1: the sum of magnitudes; 2: Euclidean; 3: the largest.
      implicit none
      integer*8 norm, n
      double precision u(n), c, v(n)

      integer*8 i
      double precision a, total

      total = 0d0
      do i = 1, n
         a = abs(u(i) - c*v(i))
         if (norm .eq. 1) then
            total = total + a
         else if (norm .eq. 2) then
            total = total + a*a
         else
            total = max(total, a)
         end if
      end do
      if (norm .eq. 2) total = sqrt(total)
      pyqn_bbvscg_norm = total
      end
