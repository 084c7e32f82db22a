      subroutine pyqn_slmqn_pub_store(n, v, c, iv, rv)
c     Store the pair in columns v_d and v_change over the oldest one,
c     unless its products have underflowed or overflowed.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints)
      double precision v(n, *), c(2, *), rv(n_reals)

      include 'precision.inc'
      integer*8 newest
      parameter (newest = 0)
      integer*8 i, j
      double precision rho, gamma
      integer*8 pyqn_slmqn_pub_slot
      external pyqn_slmqn_pub_slot

      if (.not. (rv(r_sy) .gt. 0d0)) return
      rho = 1d0/rv(r_sy)
      gamma = rv(r_sy)/rv(r_yy)
      if (.not. (rho .le. largest .and. gamma .le. largest .and.
     &           gamma .gt. 0d0)) return

      iv(i_updates) = iv(i_updates) + 1
      j = pyqn_slmqn_pub_slot(iv, newest)
      do i = 1, n
         v(i, v_s + 2*j) = v(i, v_d)
         v(i, v_y + 2*j) = v(i, v_change)
      end do
      c(c_rho, j) = rho
      rv(r_gamma) = gamma
      end
