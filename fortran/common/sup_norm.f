      double precision function pyqn_sup_norm(n, v)
c     The largest |v(i)|.  It is not finite if some v(i) is not.
      implicit none
      integer*8 n
      double precision v(n)

      include 'precision.inc'
      integer*8 i
      double precision a

      pyqn_sup_norm = 0d0
      do i = 1, n
         a = abs(v(i))
         if (.not. (a .le. pyqn_sup_norm)) then
            pyqn_sup_norm = a
            if (.not. (a .le. largest)) return
         end if
      end do
      end
