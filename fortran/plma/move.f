      subroutine pyqn_plma_move(n, x, g, w, iv, rv)
c     Move to the best point of the search, learn from the step, and
c     open the next search.  The arguments are those of pyqn_plma_step.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), w(n, n_columns), rv(n_reals)

      include 'common/protocol.inc'
      integer*8 i
      double precision step
      logical downhill

      double precision pyqn_dot, pyqn_plma_norm
      external pyqn_dot, pyqn_plma_norm

      rv(r_decrease) = rv(r_f) - rv(r_best_f)
      rv(r_f) = rv(r_best_f)
      call pyqn_plma_choose_pairs(n, w, iv, rv)

      step = rv(r_best_step)
      do i = 1, n
         w(i, w_s) = step*w(i, w_direction)
         w(i, w_y) = w(i, w_best_g) - g(i)
         x(i) = x(i) + w(i, w_s)
      end do
      rv(r_sy) = pyqn_dot(n, w(1, w_s), w(1, w_y))
      rv(r_x_norm) = pyqn_plma_norm(n, x)
      rv(r_step_taken) = step
      rv(r_distance) = step*rv(r_direction_norm)
      iv(i_accepted) = 1
      iv(i_fresh) = 0

      call pyqn_plma_diagonal(n, g, w(1, w_s), w(1, w_y), rv,
     &                        w(1, w_diagonal))
      call pyqn_copy(n, w(1, w_best_g), g)
c     Without positive curvature an update would not be definite.
      if (.not. (rv(r_sy) .gt. 0d0)) iv(i_pairs) = 0

      call pyqn_plma_watch(n, g, iv, rv)
      if (iv(i_halt) .ne. halt_none) return
      call pyqn_plma_direction(n, g, w, iv, rv)
      call pyqn_plma_open_search(n, g, w(1, w_direction), iv, rv,
     &                           downhill)
      if (.not. downhill) call pyqn_plma_recover(n, g, w, iv, rv)
      end
