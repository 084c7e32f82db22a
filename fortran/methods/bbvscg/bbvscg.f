c     The iteration of BBVSCG (Buckley and LeNir), from start to end:
c
c        first, cold_start  test the start, and search down the gradient
c        judge, retry       the line search (search.f)
c        accept, learn      test it; restart or update H (hessian.f)
c        give_up            after a failed search, a cold start

      subroutine pyqn_bbvscg_step(n, f, g, x, d, xx, gg, h, iv, rv)
c     The variable-storage method of Algorithm 630: take one evaluation,
c     and find the next point to evaluate.
c
c     f, g    in      The values at the point last asked for; at first
c                     at xx.  If one is not finite, the point failed.
c     x       out     The next point, if iv(i_status) is status_running.
c     d       in/out  The search direction.
c     xx, gg  in/out  The iterate and its gradient; f there is rv(r_f).
c     h       in/out  The inverse Hessian: a packed triangle, or room
c                     for iv(i_m) updates of 2n + 2 words.
c     iv, rv  in/out  The state.  A run starts with the settings, xx,
c                     and iv(i_phase) = phase_start.
c
c     The other routines of this folder use these names in this sense.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision f, g(n), x(n), d(n), xx(n), gg(n), h(*)
      double precision rv(n_reals)

      logical usable, low, accept, guided, free
      double precision p, lo, hi, next
      logical pyqn_bbvscg_usable, pyqn_bbvscg_decreased
      logical pyqn_bbvscg_cramped
      double precision pyqn_dot
      external pyqn_bbvscg_usable, pyqn_bbvscg_decreased
      external pyqn_bbvscg_cramped, pyqn_dot

      iv(i_status) = status_running
      usable = pyqn_bbvscg_usable(n, f, g)
      if (iv(i_phase) .eq. phase_start) then
         call pyqn_bbvscg_first(n, usable, f, g, d, xx, gg, iv, rv)
      else
         p = 0d0
         low = .false.
         if (usable) then
            p = pyqn_dot(n, d, g)
            low = pyqn_bbvscg_decreased(rv(r_step), f, rv(r_f),
     &                                  rv(r_slope))
         end if
         call pyqn_bbvscg_judge(usable, low, f, p, iv, rv, accept)
         if (accept) then
            call pyqn_bbvscg_accept(n, f, g, x, d, xx, gg, h, iv, rv)
         else
            call pyqn_bbvscg_interval(iv, rv, lo, hi, guided)
            next = lo
            free = .false.
            if (guided) call pyqn_bbvscg_cubic(rv(r_step), p,
     &         rv(r_last) - rv(r_step), rv(r_last_f) - f,
     &         rv(r_last_slope), lo, hi, next, free)
            call pyqn_bbvscg_retry(n, usable, f, p, next, guided, free,
     &                             d, xx, iv, rv)
         end if
      end if

c     At most two rounds: giving up leads to a cold start, and giving up
c     on that before its first trial ends the run.
      do while (iv(i_status) .eq. status_running)
         if (.not. pyqn_bbvscg_cramped(iv, rv)) then
            call pyqn_point(n, xx, rv(r_step), d, x)
            return
         end if
         call pyqn_bbvscg_give_up(n, g, x, d, xx, gg, iv, rv)
      end do
      end

      logical function pyqn_bbvscg_usable(n, f, g)
c     Whether an evaluation has succeeded.  g is read only if f has.
      implicit none
      integer*8 n
      double precision f, g(n)

      logical pyqn_finite
      double precision pyqn_sup_norm
      external pyqn_finite, pyqn_sup_norm

      pyqn_bbvscg_usable = pyqn_finite(f)
      if (pyqn_bbvscg_usable)
     &   pyqn_bbvscg_usable = pyqn_finite(pyqn_sup_norm(n, g))
      end

      subroutine pyqn_bbvscg_first(n, usable, f, g, d, xx, gg, iv, rv)
c     Take the values at the starting point, test it, and begin.
c
c     usable  in   Whether f and g are finite.
c     f, g    in   The values at xx.
c     d, gg   out  The first direction, and a copy of g.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      logical usable
      double precision f, g(n), d(n), xx(n), gg(n), rv(n_reals)

      logical pyqn_bbvscg_converged
      double precision pyqn_dot
      external pyqn_bbvscg_converged, pyqn_dot

      rv(r_f) = f
      call pyqn_copy(n, g, gg)
      if (.not. usable) then
         iv(i_status) = status_search
         return
      end if

      rv(r_first_g_norm) = sqrt(pyqn_dot(n, g, g))
      if (pyqn_bbvscg_converged(n, xx, g, xx, iv, rv)) then
         iv(i_status) = status_converged
      else
         call pyqn_bbvscg_cold_start(n, d, xx, gg, iv, rv)
      end if
      iv(i_phase) = phase_search
      end

      subroutine pyqn_bbvscg_cold_start(n, d, xx, gg, iv, rv)
c     Drop all updates, and start a search down the gradient.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision d(n), xx(n), gg(n), rv(n_reals)

      double precision guess

      call pyqn_bbvscg_steepest(n, gg, d, iv, rv, guess)
      if (iv(i_status) .eq. status_running)
     &   call pyqn_bbvscg_begin(n, guess, d, xx, iv, rv)
      end

      subroutine pyqn_bbvscg_steepest(n, gg, d, iv, rv, guess)
c     Begin a cycle with no updates, along the gradient.  If that is
c     zero, the run has converged.
c
c     guess  out  The step of length 1 along d.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision gg(n), d(n), rv(n_reals), guess

      include 'constants.inc'
      integer*8 i
      double precision top, unit, length
      double precision pyqn_dot, pyqn_sup_norm
      external pyqn_dot, pyqn_sup_norm

      guess = 0d0
      top = pyqn_sup_norm(n, gg)
      if (top .le. 0d0) then
         iv(i_status) = status_converged
         return
      end if

c     Rescale d only where the slope would leave the range of the reals.
      length = sqrt(pyqn_dot(n, gg, gg))
      unit = 1d0
      if (length**2 .gt. largest .or. length**2 .lt. 1d0/largest) then
         unit = top
      end if
      do i = 1, n
         d(i) = -gg(i)/unit
      end do
      length = sqrt(pyqn_dot(n, d, d))
      rv(r_slope) = -(length**2)*unit
      guess = 1d0/length

      iv(i_cold) = 1
      iv(i_updates) = 0
      iv(i_cycle_step) = 1
      iv(i_cycle_limit) = n
      end

      subroutine pyqn_bbvscg_begin(n, guess, d, xx, iv, rv)
c     Begin a search from xx along d, with the step guess or longer.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision guess, d(n), xx(n), rv(n_reals)

      double precision pyqn_dot, pyqn_bbvscg_visible
      external pyqn_dot, pyqn_bbvscg_visible

      rv(r_d_norm) = sqrt(pyqn_dot(n, d, d))
      rv(r_x_norm) = sqrt(pyqn_dot(n, xx, xx))
      call pyqn_bbvscg_open(pyqn_bbvscg_visible(guess, rv(r_f),
     &                      rv(r_slope)), iv, rv)
      end

      subroutine pyqn_bbvscg_accept(n, f, g, x, d, xx, gg, h, iv, rv)
c     End a search at its trial: test the point, and begin the next.
c
c     f, g  in   The values at the trial.
c     x     out  Scratch.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision f, g(n), x(n), d(n), xx(n), gg(n), h(*)
      double precision rv(n_reals)

      double precision guess
      logical downhill, pyqn_bbvscg_converged
      external pyqn_bbvscg_converged

      call pyqn_point(n, xx, rv(r_step), d, x)
      if (pyqn_bbvscg_converged(n, x, g, xx, iv, rv)) then
         iv(i_status) = status_converged
         call pyqn_bbvscg_move(n, rv(r_step), x, f, g, xx, gg, iv, rv)
         return
      end if

      call pyqn_bbvscg_learn(n, f, g, x, d, xx, gg, h, iv, rv, downhill,
     &                       guess)
      if (downhill) then
         call pyqn_bbvscg_begin(n, guess, d, xx, iv, rv)
      else
         iv(i_iterations) = iv(i_iterations) + 1
         iv(i_status) = status_uphill
      end if
      end

      logical function pyqn_bbvscg_converged(n, x, g, xx, iv, rv)
c     The termination test that TYPE and NORM name.  A zero gradient
c     passes them all.
c
c     x, g  in  The new iterate and its gradient.
c     xx    in  The iterate before it, if the run has started.
      implicit none
      include 'bbvscg.inc'
      integer*8 n
      double precision x(n), g(n), xx(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      logical passed, settled
      double precision acc, g_norm, size
      logical pyqn_finite
      double precision pyqn_bbvscg_norm, pyqn_sup_norm
      external pyqn_finite, pyqn_bbvscg_norm, pyqn_sup_norm

      acc = rv(r_acc)
      g_norm = pyqn_bbvscg_norm(iv(i_norm), n, g, 0d0, g)
      size = max(1d0, pyqn_bbvscg_norm(iv(i_norm), n, x, 0d0, x))
c     A norm that has overflowed must not excuse everything.
      if (.not. pyqn_finite(size)) size = pyqn_sup_norm(n, x)
      settled = pyqn_bbvscg_norm(iv(i_norm), n, x, 1d0, xx)
     &          .le. acc*size
      settled = settled .and. iv(i_phase) .eq. phase_search

      if (iv(i_type) .eq. 1) then
         passed = g_norm .le. acc
      else if (iv(i_type) .eq. 2) then
         passed = settled
      else if (iv(i_type) .eq. 3) then
         passed = g_norm .le. acc*size
      else if (iv(i_type) .eq. 4) then
         passed = settled .and. g_norm .le. acc
      else
         passed = settled .and. g_norm .le. acc*rv(r_first_g_norm)*size
      end if
      if (g_norm .le. 0d0 .and. .not. passed) then
         passed = pyqn_sup_norm(n, g) .le. 0d0
      end if
      pyqn_bbvscg_converged = passed
      end

      double precision function pyqn_bbvscg_norm(norm, n, u, c, v)
c     The length of u - c*v.
c
c     norm  in  1: the sum of magnitudes; 2: Euclidean; 3: the largest.
      implicit none
      integer*8 norm, n
      double precision u(n), c, v(n)

      integer*8 i
      double precision a, total

      total = 0d0
      do i = 1, n
         a = abs(u(i) - c*v(i))
         if (norm .eq. 1) then
            total = total + a
         else if (norm .eq. 2) then
            total = total + a*a
         else
            total = max(total, a)
         end if
      end do
      if (norm .eq. 2) total = sqrt(total)
      pyqn_bbvscg_norm = total
      end

      subroutine pyqn_bbvscg_learn(n, f, g, x, d, xx, gg, h, iv, rv,
     &                             downhill, guess)
c     Move to the trial x, update the inverse Hessian, and find the next
c     direction.
c
c     downhill  out  Whether f falls along it.
c     guess     out  If so, the first step to try.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision f, g(n), x(n), d(n), xx(n), gg(n), h(*)
      double precision rv(n_reals), guess
      logical downhill

      integer*8 i
      logical restart
      double precision t, slope
      logical pyqn_bbvscg_conjugate, pyqn_bbvscg_restart_due
      logical pyqn_finite
      double precision pyqn_dot
      external pyqn_bbvscg_conjugate, pyqn_bbvscg_restart_due
      external pyqn_finite, pyqn_dot

c     The published workspace has no other vectors: d takes the step s,
c     gg takes the change y in the gradient, and xx is scratch.
      t = rv(r_step)
      restart = pyqn_bbvscg_restart_due(n, g, gg, iv)
      do i = 1, n
         d(i) = t*d(i)
         gg(i) = g(i) - gg(i)
      end do
      if (iv(i_full) .eq. 1) then
         call pyqn_bbvscg_full_update(n, restart, g, d, gg, xx, h)
      else if (restart) then
         call pyqn_bbvscg_restart(n, iv(i_m), g, d, gg, h,
     &                            iv(i_updates))
         iv(i_cycle_step) = iv(i_updates)
         iv(i_cycle_limit) = n + iv(i_m) + 1
      else
         call pyqn_bbvscg_sum_update(n, iv(i_m), g, d, gg, xx, h,
     &                               iv(i_updates))
      end if
      call pyqn_bbvscg_move(n, t, x, f, g, xx, gg, iv, rv)

      guess = 1d0
      slope = pyqn_dot(n, d, g)
      downhill = pyqn_finite(slope)
      if (downhill) downhill = slope .lt. 0d0
      if (downhill) then
         iv(i_cold) = 0
         iv(i_cycle_step) = iv(i_cycle_step) + 1
         if (pyqn_bbvscg_conjugate(iv)) guess = t*(rv(r_slope)/slope)
         rv(r_slope) = slope
      end if
      end

      logical function pyqn_bbvscg_restart_due(n, g, gg, iv)
c     Whether the inverse Hessian starts afresh after this step.
c
c     g, gg  in  The gradients after and before the step.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), gg(n)

c     Powell's share of g.g, beyond which conjugacy counts as lost.
      double precision overlap
      parameter (overlap = 0.2d0)
      logical due
      double precision pyqn_dot
      external pyqn_dot

      if (iv(i_full) .eq. 1) then
         due = iv(i_cold) .eq. 1
      else
         due = (iv(i_cold) .eq. 1 .and. iv(i_m) .gt. 0)
     &         .or. iv(i_cycle_step) .ge. iv(i_cycle_limit)
         if (.not. due .and. iv(i_cycle_step) .gt. iv(i_m) + 1) then
            due = abs(pyqn_dot(n, g, gg))
     &            .gt. overlap*sqrt(pyqn_dot(n, g, g))**2
         end if
      end if
      pyqn_bbvscg_restart_due = due
      end

      logical function pyqn_bbvscg_conjugate(iv)
c     Whether this is a conjugate-gradient step: the store of updates is
c     full, and serves as a fixed preconditioner.
      implicit none
      include 'bbvscg.inc'
      integer*8 iv(n_ints)

      pyqn_bbvscg_conjugate =
     &   iv(i_full) .eq. 0 .and. iv(i_cycle_step) .gt. iv(i_m)
      end

      subroutine pyqn_bbvscg_move(n, t, x, f, g, xx, gg, iv, rv)
c     Make a trial the iterate.
c
c     t, x, f, g  in   Its step, the point, and the values there.
c     xx, gg      out  Copies of x and g.
      implicit none
      include 'bbvscg.inc'
      integer*8 n
      double precision t, x(n), f, g(n), xx(n), gg(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_copy(n, x, xx)
      call pyqn_copy(n, g, gg)
      rv(r_f) = f
      rv(r_step_taken) = t
      rv(r_best_step) = 0d0
      iv(i_accepted) = 1
      end

      logical function pyqn_bbvscg_cramped(iv, rv)
c     Whether the search is spent, or its next trial too close to make.
      implicit none
      include 'bbvscg.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'constants.inc'
      double precision least_move
      parameter (least_move = 5d0*eps)
      logical room, pyqn_bbvscg_spent
      external pyqn_bbvscg_spent

      if (iv(i_full) .eq. 1) then
         room = rv(r_step)*rv(r_d_norm) .gt. least_move
      else
         room = rv(r_width)*rv(r_d_norm)
     &          .gt. least_move*max(1d0, rv(r_x_norm))
      end if
      pyqn_bbvscg_cramped = pyqn_bbvscg_spent(iv, rv)
      if (.not. room) pyqn_bbvscg_cramped = .true.
      end

      subroutine pyqn_bbvscg_give_up(n, g, x, d, xx, gg, iv, rv)
c     Abandon a search: fail if it followed a cold start; otherwise make
c     one from the last trial, even if f is higher there.
c
c     g  in   The gradient at the last trial.
c     x  out  Scratch.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), x(n), d(n), xx(n), gg(n), rv(n_reals)

      if (iv(i_cold) .eq. 1) then
         iv(i_status) = status_search
         return
      end if
      if (iv(i_trials) .gt. 0 .and. iv(i_failed) .eq. 0) then
         call pyqn_point(n, xx, rv(r_last), d, x)
         call pyqn_bbvscg_move(n, rv(r_last), x, rv(r_last_f), g,
     &                         xx, gg, iv, rv)
      end if
      call pyqn_bbvscg_cold_start(n, d, xx, gg, iv, rv)
      end
