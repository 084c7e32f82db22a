c     PLMA's direction: a diagonal, updated by at most two pairs.

      subroutine pyqn_plma_choose_pairs(n, w, iv, rv)
c     After a step, but before its pair replaces the last one, decide
c     what else shapes the next direction.  The arguments are those of
c     pyqn_plma_step.
c
c     As a rule it is the sum of the cycle's earlier pairs.  A cycle
c     that has lost conjugacy is restarted, and leaves only its last
c     pair; one that has run its n - 1 steps leaves nothing.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision w(n, n_columns), rv(n_reals)

c     The least share of its cycle's decrease that a step must gain.
      double precision stall
      parameter (stall = 0.01d0)
      logical restart

      double precision pyqn_dot
      external pyqn_dot

      if (iv(i_pairs) .eq. 0 .or. iv(i_cycle_steps) .ge. n - 1) then
         iv(i_pairs) = 1
         restart = .true.
      else
         iv(i_pairs) = 2
         restart = rv(r_decrease) .lt. stall*(rv(r_restart_f) - rv(r_f))
         if (iv(i_cycle_steps) .gt. 1 .and. .not. restart) then
            call pyqn_axpy(n, 1d0, w(1, w_s), w(1, w_cycle_s))
            call pyqn_axpy(n, 1d0, w(1, w_y), w(1, w_cycle_y))
            rv(r_cycle_sy) = pyqn_dot(n, w(1, w_cycle_s),
     &                                w(1, w_cycle_y))
            restart = .not. (rv(r_cycle_sy) .gt. 0d0)
         end if
         if (iv(i_cycle_steps) .le. 1 .or. restart) then
            call pyqn_copy(n, w(1, w_s), w(1, w_cycle_s))
            call pyqn_copy(n, w(1, w_y), w(1, w_cycle_y))
            rv(r_cycle_sy) = rv(r_sy)
         end if
      end if

      iv(i_cycle_steps) = iv(i_cycle_steps) + 1
      if (restart) then
         iv(i_cycle_steps) = 1
         rv(r_restart_f) = rv(r_f)
      end if
      end

      subroutine pyqn_plma_diagonal(n, g, s, y, slope, step, sy, d)
c     Update the preconditioner by the diagonal of the BFGS formula.
c
c     g            in      The gradient before the move.
c     s, y, sy     in      The move, the change in g, and their product.
c     slope, step  in      Those of the search that made it.
c     d            in/out  The Hessian's diagonal; it stays positive.
c
c     The formula changes each of n entries by about 1/n of itself, too
c     slowly to find the scale of a large problem.  So when d misjudges
c     the curvature of the step tenfold, it is rescaled; but no entry
c     goes past its own secant |y/s|, or what d has learnt of a badly
c     scaled problem would be lost.
      implicit none
      include 'plma.inc'
      integer*8 n
      double precision g(n), s(n), y(n), slope, step, sy, d(n)

      include 'precision.inc'
      integer*8 i
      double precision entry, gamma, secant

      if (.not. (sy .gt. 0d0)) then
c        No curvature to learn: let the next search start as far out as
c        this one ended.
         do i = 1, n
            d(i) = max(d(i)/max(1d0, step), least_diagonal)
         end do
         return
      end if

      gamma = 0d0
      do i = 1, n
         entry = d(i) + g(i)*(g(i)/slope) + y(i)*(y(i)/sy)
         if (entry .gt. 0d0 .and. entry .le. largest) d(i) = entry
         gamma = gamma + y(i)*(y(i)/d(i))
      end do
      gamma = gamma/sy
      if (gamma .gt. 0.1d0 .and. gamma .lt. 10d0) return

      do i = 1, n
         entry = gamma*d(i)
         if (abs(s(i)) .gt. 0d0) then
            secant = abs(y(i)/s(i))
            entry = max(min(d(i), entry), min(max(d(i), entry), secant))
         end if
         if (entry .gt. 0d0 .and. entry .le. largest) d(i) = entry
      end do
      end

      subroutine pyqn_plma_direction(n, used, last_sy, cycle_sy, g, w)
c     Set the direction to -H g, where H is the inverse of the diagonal
c     after BFGS updates by the accumulated pair and then the last one,
c     as far as they are in use.
c
c     used               in      How many are.
c     last_sy, cycle_sy  in      Their products s'y.
c     g, w               in/out  As in pyqn_plma_step.
      implicit none
      include 'plma.inc'
      integer*8 n, used
      double precision last_sy, cycle_sy, g(n), w(n, n_columns)

      integer*8 i, k, pairs, s(2), y(2)
      double precision sy(2), a(2), b

      double precision pyqn_dot
      external pyqn_dot

      pairs = min(used, 2)
      s(1) = w_s
      y(1) = w_y
      sy(1) = last_sy
      s(2) = w_cycle_s
      y(2) = w_cycle_y
      sy(2) = cycle_sy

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
