      subroutine pyqn_plma_direction(n, g, w, iv, rv)
c     Set the direction to -H g, where H is the inverse of the diagonal
c     after BFGS updates by the accumulated pair and then the last one,
c     as far as they are in use.  The arguments are those of
c     pyqn_plma_step.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), w(n, n_columns), rv(n_reals)

      integer*8 i, k, pairs, s(2), y(2)
      double precision sy(2), a(2), b

      double precision pyqn_dot
      external pyqn_dot

      pairs = min(iv(i_pairs), 2)
      s(1) = w_s
      y(1) = w_y
      sy(1) = rv(r_sy)
      s(2) = w_cycle_s
      y(2) = w_cycle_y
      sy(2) = rv(r_cycle_sy)

      do i = 1, n
         w(i, w_direction) = -g(i)
      end do
      do k = 1, pairs
         a(k) = pyqn_dot(n, w(1, s(k)), w(1, w_direction))/sy(k)
         call pyqn_axpy(n, -a(k), w(1, y(k)), w(1, w_direction))
      end do
      do i = 1, n
         w(i, w_direction) = w(i, w_direction)/w(i, w_diagonal)
      end do
      do k = pairs, 1, -1
         b = a(k) - pyqn_dot(n, w(1, y(k)), w(1, w_direction))/sy(k)
         call pyqn_axpy(n, b, w(1, s(k)), w(1, w_direction))
      end do
      end
