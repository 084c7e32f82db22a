      double precision function pyqn_plma_norm(n, v)
c     The Euclidean norm, also where its square is out of range.
      implicit none
      integer*8 n
      double precision v(n)

      include 'precision.inc'
      integer*8 i
      double precision top, total

      double precision pyqn_dot, pyqn_sup_norm
      external pyqn_dot, pyqn_sup_norm

      total = pyqn_dot(n, v, v)
      pyqn_plma_norm = sqrt(total)
      if (total .gt. 1d-280 .and. total .le. largest) return

      top = pyqn_sup_norm(n, v)
      if (.not. (top .gt. 0d0 .and. top .le. largest)) return
      total = 0d0
      do i = 1, n
         total = total + (v(i)/top)**2
      end do
      pyqn_plma_norm = top*sqrt(total)
      end
