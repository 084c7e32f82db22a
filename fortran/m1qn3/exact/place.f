      subroutine pyqn_m1qn3_place(n, x0, t, d, x, moved)
c     Replace the last trial x by x0 + t*d.
c
c     moved  out  1 if some component is new: neither that of x0 nor
c                 that of the last trial.  Otherwise 0.
      implicit none
      integer*8 n, moved
      double precision x0(n), t, d(n), x(n)

      integer*8 i
      double precision new

      moved = 0
      i = 0
      do while (moved .eq. 0 .and. i .lt. n)
         i = i + 1
         new = x0(i) + t*d(i)
         if (.not. (abs(new - x0(i)) .le. 0d0 .or.
     &              abs(new - x(i)) .le. 0d0)) moved = 1
      end do
      call pyqn_point(n, x0, t, d, x)
      end
