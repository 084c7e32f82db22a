      subroutine pyqn_plma_diagonal(n, g, y, rv, d)
c     Update the preconditioner by the diagonal of the BFGS formula.
c
c     g   in      The gradient before the step.
c     y   in      Its change.
c     rv  in      The state, with the step, its slope and s'y.
c     d   in/out  The diagonal of the Hessian; it stays positive.
c
c     The formula changes each of n entries by about 1/n of itself, too
c     slowly to find the scale of a large problem.  So d is rescaled
c     whenever it misjudges the curvature of the step by a factor of 2.
      implicit none
      include 'plma.inc'
      integer*8 n
      double precision g(n), y(n), rv(n_reals), d(n)

      include 'precision.inc'
      integer*8 i
      double precision slope, sy, entry, gamma

      slope = rv(r_slope)
      sy = rv(r_sy)
      if (sy .gt. 0d0) then
         gamma = 0d0
         do i = 1, n
            entry = d(i) + g(i)*(g(i)/slope) + y(i)*(y(i)/sy)
            if (entry .gt. 0d0 .and. entry .le. largest) d(i) = entry
            gamma = gamma + y(i)*(y(i)/d(i))
         end do
         gamma = gamma/sy
         if (gamma .gt. 0.5d0 .and. gamma .lt. 2d0) return
      else
c        No curvature to learn: let the next search start as far out as
c        this one ended.
         gamma = 1d0/max(1d0, rv(r_step_taken))
      end if

      do i = 1, n
         entry = gamma*d(i)
         if (entry .gt. 0d0 .and. entry .le. largest) d(i) = entry
      end do
      end
