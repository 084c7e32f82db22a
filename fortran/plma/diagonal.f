      subroutine pyqn_plma_diagonal(n, g, s, y, rv, d)
c     Update the preconditioner by the diagonal of the BFGS formula.
c
c     g     in      The gradient before the step.
c     s, y  in      The step, and the change in the gradient.
c     rv    in      The state, with the slope of the search and s'y.
c     d     in/out  The diagonal of the Hessian; it stays positive.
c
c     The formula changes each of n entries by about 1/n of itself, too
c     slowly to find the scale of a large problem.  So when d misjudges
c     the curvature of the step tenfold, it is rescaled; but no entry
c     goes past its own secant |y/s|, or what d has learnt of a badly
c     scaled problem would be lost.
      implicit none
      include 'plma.inc'
      integer*8 n
      double precision g(n), s(n), y(n), rv(n_reals), d(n)

      include 'precision.inc'
      integer*8 i
      double precision slope, sy, entry, gamma, secant

      slope = rv(r_slope)
      sy = rv(r_sy)
      if (.not. (sy .gt. 0d0)) then
c        No curvature to learn: let the next search start as far out as
c        this one ended.
         do i = 1, n
            d(i) = max(d(i)/max(1d0, rv(r_step_taken)), 1d-300)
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
