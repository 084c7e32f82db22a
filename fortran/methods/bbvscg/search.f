c     BBVSCG's line search: open it; then judge each trial, and choose
c     the next by a cubic within an interval.

      double precision function pyqn_bbvscg_visible(guess, f, slope)
c     A step guess, doubled until its effect on f is not lost in
c     rounding.
      implicit none
      double precision guess, f, slope

      include 'constants.inc'
      double precision t

      t = guess
      do while (t .gt. 0d0 .and. t .lt. largest/2d0 .and.
     &          f + t*slope .ge. f + (curvature*t)*slope)
         t = 2d0*t
      end do
      pyqn_bbvscg_visible = t
      end

      subroutine pyqn_bbvscg_open(t, iv, rv)
c     Open a search from r_f and r_slope, with the step t.
      implicit none
      include 'bbvscg.inc'
      integer*8 iv(n_ints)
      double precision t, rv(n_reals)

      include 'constants.inc'

      iv(i_iterations) = iv(i_iterations) + 1
      iv(i_trials) = 0
      iv(i_right_kind) = right_none
      iv(i_failed) = 0
      rv(r_step) = t
      rv(r_width) = t
      rv(r_margin) = least_margin
      rv(r_left) = 0d0
      rv(r_left_f) = rv(r_f)
      rv(r_left_slope) = rv(r_slope)
      rv(r_last) = 0d0
      rv(r_last_f) = rv(r_f)
      rv(r_last_slope) = rv(r_slope)
      end

      logical function pyqn_bbvscg_decreased(t, f, f0, slope)
c     Armijo's test: whether the value f at step t is low enough, in a
c     search that began with f0 and slope.
      implicit none
      double precision t, f, f0, slope

      double precision armijo
      parameter (armijo = 1d-4)

      pyqn_bbvscg_decreased = f .lt. f0 + (armijo*t)*slope
      end

      subroutine pyqn_bbvscg_judge(usable, low, f, p, iv, rv, accept)
c     Accept the trial, or make it an end of the bracket.
c
c     usable  in   Whether the evaluation succeeded.
c     low     in   If so, whether it has decreased f enough.
c     f, p    in   Its value and slope.
c     accept  out  Whether the trial becomes the next iterate.
      implicit none
      include 'bbvscg.inc'
      logical usable, low, accept
      integer*8 iv(n_ints)
      double precision f, p, rv(n_reals)

      include 'constants.inc'
      logical probe, pyqn_bbvscg_conjugate
      external pyqn_bbvscg_conjugate

      iv(i_trials) = iv(i_trials) + 1
c     Conjugacy needs an accurate search, so such a step interpolates at
c     least once, if the limit on trials leaves room for that.
      probe = pyqn_bbvscg_conjugate(iv) .and. iv(i_trials) .eq. 1
     &        .and. iv(i_maxls) .gt. 2

      accept = .false.
      if (.not. usable) then
         iv(i_right_kind) = right_failed
         rv(r_right) = rv(r_step)
      else if (.not. low .or. (probe .and. p .gt. 0d0)) then
         iv(i_right_kind) = right_valued
         rv(r_right) = rv(r_step)
      else if (probe .or. p .lt. curvature*rv(r_slope)) then
         rv(r_left) = rv(r_step)
         rv(r_left_f) = f
         rv(r_left_slope) = p
      else
         accept = .true.
      end if
      end

      subroutine pyqn_bbvscg_interval(iv, rv, lo, hi, guided)
c     Where the next step may lie, after a trial that was refused.
c
c     guided  out  Whether the cubic through that trial and r_last is to
c                  choose it.  Next to a failure it is not, and lo = hi.
      implicit none
      include 'bbvscg.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), lo, hi
      logical guided

      include 'constants.inc'
c     A step grows at most so many times, and goes this share of the way
c     to a point that has failed.
      double precision longest_stride, backing
      parameter (longest_stride = 10d0, backing = 0.1d0)
      double precision width

      guided = .true.
      width = rv(r_right) - rv(r_left)
      if (iv(i_right_kind) .eq. right_none) then
         lo = (1d0 + least_margin)*rv(r_step)
         hi = longest_stride*rv(r_step)
      else if (iv(i_right_kind) .eq. right_failed
     &         .or. iv(i_failed) .eq. 1) then
         guided = .false.
         lo = rv(r_left) + backing*width
         hi = lo
      else
         if (rv(r_last) .gt. rv(r_right)) then
            rv(r_last) = rv(r_left)
            rv(r_last_f) = rv(r_left_f)
            rv(r_last_slope) = rv(r_left_slope)
         end if
         lo = rv(r_left) + rv(r_margin)*width
         hi = rv(r_right) - rv(r_margin)*width
      end if
      end

      subroutine pyqn_bbvscg_cubic(t, p, delta, rise, pa, lo, hi, next,
     &                             free)
c     Minimise a cubic, in the original's order of operations.
c
c     t, p             in   A step, and the slope there.
c     delta, rise, pa  in   At t + delta, the rise in f and the slope.
c     lo, hi           in   The interval allowed.
c     next             out  The minimiser, or an end of the interval.
c     free             out  Whether it is the minimiser.
      implicit none
      double precision t, p, delta, rise, pa, lo, hi, next
      logical free

      double precision z, b, r, q

      next = t
      free = abs(delta) .gt. 0d0
      if (free) then
         z = (p + pa) - (3d0*rise)/delta
         b = p + z
         if (((p .lt. 0d0) .neqv. (pa .lt. 0d0))
     &       .and. abs(z) .gt. 0d0) then
            r = abs(z)*sqrt(1d0 - (p/z)*(pa/z))
         else
            r = z*z - p*pa
            free = r .ge. 0d0
            if (free) r = sqrt(r)
         end if
         r = sign(r, delta)
         q = (p + pa) + 2d0*z

         if (.not. free) then
            next = lo
            if (p .lt. 0d0) next = hi
         else if (sign(1d0, delta)*b .lt. 0d0) then
            next = t + (p*delta)/(b - r)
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

      subroutine pyqn_bbvscg_retry(n, usable, f, p, next, guided, free,
     &                             d, xx, iv, rv)
c     Go on from a refused trial to the step next.
c
c     usable, f, p  in  As for pyqn_bbvscg_judge.
c     guided, free  in  Whether the cubic chose it, and as its minimum.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      logical usable, guided, free
      double precision f, p, next, d(n), xx(n), rv(n_reals)

      include 'constants.inc'
c     A cubic without a minimum inside is kept further from the ends.
      double precision growth, widest
      parameter (growth = 3d0, widest = 0.3d0)
      double precision t
      logical pyqn_bbvscg_moves
      external pyqn_bbvscg_moves

      t = rv(r_step)
      if (iv(i_right_kind) .eq. right_none) then
         rv(r_width) = next - rv(r_left)
      else
         rv(r_width) = rv(r_right) - rv(r_left)
         if (guided) rv(r_margin) = min(growth*rv(r_margin), widest)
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
         if (abs(next - t) .le. 0d0) rv(r_width) = 0d0
      else if (.not. pyqn_bbvscg_moves(n, xx, d, t, next)) then
         rv(r_width) = 0d0
      end if
      rv(r_step) = next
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

      logical function pyqn_bbvscg_spent(iv, rv)
c     Whether the search has no width, finite step or trial left.
      implicit none
      include 'bbvscg.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'precision.inc'

      pyqn_bbvscg_spent = .not. (rv(r_width) .gt. 0d0 .and.
     &   rv(r_step) .le. largest .and. iv(i_trials) .lt. iv(i_maxls))
      end
