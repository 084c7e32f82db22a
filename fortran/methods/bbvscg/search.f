c     BBVSCG's line search.

      subroutine pyqn_bbvscg_begin(n, guess, d, xx, iv, rv)
c     Begin a search from xx along d, whose slope is rv(r_slope).
c
c     guess  in  The first step to try.
      implicit none
      include 'bbvscg.inc'
      integer*8 n
      double precision guess, d(n), xx(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'constants.inc'
      double precision t, f, slope
      double precision pyqn_dot, pyqn_sup_norm
      external pyqn_dot, pyqn_sup_norm

      t = guess
      f = rv(r_f)
      slope = rv(r_slope)
c     Lengthen a step whose effect on f would be lost in rounding.  The
c     modern search can judge such a step, and keeps an informed guess.
      if (iv(i_modern) .eq. 0 .or. iv(i_cold) .eq. 1) then
         do while (t .gt. 0d0 .and. t .lt. largest/2d0 .and.
     &             f + t*slope .ge. f + (curvature*t)*slope)
            t = 2d0*t
         end do
      end if

      if (iv(i_modern) .eq. 0) then
         rv(r_d_norm) = sqrt(pyqn_dot(n, d, d))
         rv(r_x_norm) = sqrt(pyqn_dot(n, xx, xx))
      else
         rv(r_d_norm) = pyqn_sup_norm(n, d)
         t = min(t, rv(r_longest_move)/rv(r_d_norm))
      end if

      iv(i_iterations) = iv(i_iterations) + 1
      iv(i_trials) = 0
      iv(i_right_kind) = right_none
      iv(i_failed) = 0
      rv(r_step) = t
      rv(r_width) = t
      rv(r_margin) = least_margin
      rv(r_left) = 0d0
      rv(r_left_f) = f
      rv(r_left_slope) = slope
      rv(r_last) = 0d0
      rv(r_last_f) = f
      rv(r_last_slope) = slope
      rv(r_best_step) = 0d0
      rv(r_best_f) = f
      end

      subroutine pyqn_bbvscg_judge(usable, f, p, iv, rv, accept)
c     Accept the trial, or make it an end of the bracket.
c
c     usable  in   Whether the evaluation succeeded.
c     f, p    in   If so, the value and the slope at the trial.
c     accept  out  Whether the trial becomes the next iterate.
      implicit none
      include 'bbvscg.inc'
      logical usable, accept
      double precision f, p
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'constants.inc'
      logical probe, low
      double precision t
      logical pyqn_bbvscg_conjugate, pyqn_bbvscg_decreased
      logical pyqn_bbvscg_blurred
      external pyqn_bbvscg_conjugate, pyqn_bbvscg_decreased
      external pyqn_bbvscg_blurred

      t = rv(r_step)
      iv(i_trials) = iv(i_trials) + 1
c     Conjugacy needs an accurate search, so such a step interpolates at
c     least once, if the limit on trials leaves room for that.
      probe = pyqn_bbvscg_conjugate(iv) .and. iv(i_trials) .eq. 1
     &        .and. iv(i_maxls) .gt. 2

      low = pyqn_bbvscg_decreased(t, f, rv)
c     On a parabola this slope implies a decrease.
      if (pyqn_bbvscg_blurred(f - rv(r_f), t*rv(r_slope), iv, rv))
     &   low = low .or. p .le. -0.8d0*rv(r_slope)

      accept = .false.
      if (.not. usable) then
         iv(i_right_kind) = right_failed
         rv(r_right) = t
      else if (.not. low .or. (probe .and. p .gt. 0d0)) then
         iv(i_right_kind) = right_valued
         rv(r_right) = t
      else if (iv(i_modern) .eq. 1 .and. p .lt. 0d0 .and.
     &         f .lt. rv(r_f) .and.
     &         (t .ge. rv(r_longest_move)/rv(r_d_norm) .or.
     &          f .le. rv(r_lowest_f))) then
         iv(i_status) = status_unbounded
         accept = .true.
      else if (probe .or. p .lt. curvature*rv(r_slope)) then
         rv(r_left) = t
         rv(r_left_f) = f
         rv(r_left_slope) = p
      else
         accept = .true.
      end if
      end

      logical function pyqn_bbvscg_decreased(t, f, rv)
c     Armijo's test: whether the value f at step t is low enough.
      implicit none
      include 'bbvscg.inc'
      double precision t, f, rv(n_reals)

      pyqn_bbvscg_decreased = f .lt. rv(r_f) + (1d-4*t)*rv(r_slope)
      end

      logical function pyqn_bbvscg_blurred(seen, foretold, iv, rv)
c     Whether a change in f is lost in its rounding.  The modern
c     interface then goes by the slopes; the published method does not.
c
c     seen, foretold  in  The change, and what a slope makes of it.
      implicit none
      include 'bbvscg.inc'
      double precision seen, foretold
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'constants.inc'
      double precision blur

      blur = (100d0*eps)*abs(rv(r_f))
      pyqn_bbvscg_blurred = iv(i_modern) .eq. 1 .and.
     &   abs(seen) .le. blur .and. abs(foretold) .le. blur
      end

      subroutine pyqn_bbvscg_retry(n, usable, f, p, d, xx, iv, rv)
c     Choose the next step of a search, after a trial that was refused.
c
c     usable  in  Whether the evaluation succeeded.
c     f, p    in  If so, the value and the slope at the trial.
      implicit none
      include 'bbvscg.inc'
      integer*8 n
      logical usable
      double precision f, p, d(n), xx(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'constants.inc'
      logical free
      double precision t, next, left, width, gap
      logical pyqn_bbvscg_moves
      external pyqn_bbvscg_moves

      t = rv(r_step)
      left = rv(r_left)
      width = rv(r_right) - left
      if (iv(i_right_kind) .eq. right_none) then
         call pyqn_bbvscg_cubic(t, f, p, (1d0 + least_margin)*t, 10d0*t,
     &                          iv, rv, next, free)
         width = next - left
      else if (iv(i_right_kind) .eq. right_failed
     &         .or. iv(i_failed) .eq. 1) then
         next = left + 0.1d0*width
      else
         if (rv(r_last) .gt. rv(r_right)) then
            rv(r_last) = left
            rv(r_last_f) = rv(r_left_f)
            rv(r_last_slope) = rv(r_left_slope)
         end if
         gap = rv(r_margin)*width
         call pyqn_bbvscg_cubic(t, f, p, left + gap, rv(r_right) - gap,
     &                          iv, rv, next, free)
         rv(r_margin) = min(3d0*rv(r_margin), 0.3d0)
         if (free) rv(r_margin) = least_margin
      end if

      iv(i_failed) = 1
      if (usable) then
         iv(i_failed) = 0
         rv(r_last) = t
         rv(r_last_f) = f
         rv(r_last_slope) = p
      end if

      if (iv(i_full) .eq. 1) then
         if (abs(next - t) .le. 0d0) width = 0d0
      else if (.not. pyqn_bbvscg_moves(n, xx, d, t, next)) then
         width = 0d0
      end if
      rv(r_step) = next
      rv(r_width) = width
      if (iv(i_modern) .eq. 1) call pyqn_bbvscg_ration(t, iv, rv)
      end

      subroutine pyqn_bbvscg_cubic(t, f, p, lo, hi, iv, rv, next, free)
c     Minimise the cubic through this trial and that in rv(r_last).
c
c     t, f, p  in   The step, value and slope of this trial.
c     lo, hi   in   The interval allowed.
c     next     out  The minimiser, or an end of the interval.
c     free     out  Whether it is the minimiser.
c
c     The order of the operations is that of the original.
      implicit none
      include 'bbvscg.inc'
      double precision t, f, p, lo, hi, next
      logical free
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      double precision extreme
      parameter (extreme = 1d30)
      double precision delta, rise, unit, p1, p2, z, b, r, q
      logical pyqn_bbvscg_blurred
      external pyqn_bbvscg_blurred

      next = t
      free = .false.
      delta = rv(r_last) - t
      if (abs(delta) .gt. 0d0) then
         rise = rv(r_last_f) - f
         unit = max(abs(p), abs(rv(r_last_slope)))
         if (pyqn_bbvscg_blurred(rise, delta*unit, iv, rv)) then
            rise = delta*(p + rv(r_last_slope))/2d0
         end if
c        The minimiser does not depend on the unit of f, but the squares
c        below could leave the range of the reals.
         if (iv(i_modern) .eq. 0 .or. unit .le. 0d0 .or.
     &       (unit .lt. extreme .and. unit .gt. 1d0/extreme)) unit = 1d0
         p1 = p/unit
         p2 = rv(r_last_slope)/unit
         z = (p1 + p2) - (3d0*(rise/unit))/delta
         b = p1 + z

         free = .true.
         if (((p1 .lt. 0d0) .neqv. (p2 .lt. 0d0))
     &       .and. abs(z) .gt. 0d0) then
            r = abs(z)*sqrt(1d0 - (p1/z)*(p2/z))
         else
            r = z*z - p1*p2
            free = r .ge. 0d0
            if (free) r = sqrt(r)
         end if
         r = sign(r, delta)
         q = (p1 + p2) + 2d0*z

         if (.not. free) then
            next = lo
            if (p .lt. 0d0) next = hi
         else if (sign(1d0, delta)*b .lt. 0d0) then
            next = t + (p1*delta)/(b - r)
         else if (abs(delta*(r + b)) .lt. (hi - lo)*abs(q)) then
            next = t + ((r + b)*delta)/q
         else
            next = hi
            free = .false.
         end if
      end if

      if (.not. (next .ge. lo)) then
         next = lo
         free = .false.
      else if (next .gt. hi) then
         next = hi
         free = .false.
      end if
      end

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

      subroutine pyqn_bbvscg_ration(t, iv, rv)
c     Amend the next step for the modern interface, whose searches have
c     few trials and must not overflow.
c
c     t  in  The step just tried.
      implicit none
      include 'bbvscg.inc'
      double precision t
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      integer*8 patience, most_decades
      parameter (patience = 7, most_decades = 4)
      integer*8 decades

      rv(r_step) = min(rv(r_step), rv(r_longest_move)/rv(r_d_norm))
c     A step too short to change x is no reason to stop lengthening it.
      if (iv(i_right_kind) .eq. right_none) then
         rv(r_width) = rv(r_step) - rv(r_left)
      end if

      if (rv(r_left) .le. 0d0) then
c        The cubic retreats slowly from a step that is far too long.
         if (iv(i_trials) .gt. patience) then
            decades = min(iv(i_trials) - patience, most_decades)
            rv(r_step) = min(rv(r_step), 0.1d0**decades*rv(r_right))
         end if
      else if (rv(r_left_f) .lt. rv(r_f) .and. (rv(r_width) .le. 0d0
     &         .or. iv(i_trials) .eq. iv(i_maxls) - 1)) then
c        End the search at its left end, so that the decrease found is
c        kept.  Unless that was the last trial, its gradient is gone,
c        and it is evaluated once more.
         rv(r_width) = 0d0
         if (t .gt. rv(r_left) .and. iv(i_trials) .lt. iv(i_maxls)) then
            iv(i_trials) = iv(i_maxls) - 1
            rv(r_step) = rv(r_left)
            rv(r_width) = rv(r_left)
         end if
      end if
      end

      logical function pyqn_bbvscg_stuck(iv, rv)
c     Whether the next trial of a running search is not worth making.
      implicit none
      include 'bbvscg.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'constants.inc'
      logical room

      if (iv(i_modern) .eq. 1) then
c        No floor on the move, for x may have any scale.
         room = .true.
      else if (iv(i_full) .eq. 1) then
         room = rv(r_step)*rv(r_d_norm) .gt. 5d0*eps
      else
         room = rv(r_width)*rv(r_d_norm)
     &          .gt. (5d0*eps)*max(1d0, rv(r_x_norm))
      end if
      room = room .and. rv(r_width) .gt. 0d0 .and.
     &       rv(r_step) .le. largest .and. iv(i_trials) .lt. iv(i_maxls)
      pyqn_bbvscg_stuck =
     &   iv(i_status) .eq. status_running .and. .not. room
      end
