      logical function pyqn_bbvscg_moves(n, xx, d, t, next)
c     Whether the step `next` from xx along d gives some component a
c     value that it has neither in xx nor at the step t.
      implicit none
      integer*8 n
      double precision xx(n), d(n), t, next

      integer*8 i
      double precision v

      pyqn_bbvscg_moves = .true.
      do i = 1, n
         v = xx(i) + next*d(i)
         if (abs(v - xx(i)) .gt. 0d0 .and.
     &       abs(v - (xx(i) + t*d(i))) .gt. 0d0) return
      end do
      pyqn_bbvscg_moves = .false.
      end
