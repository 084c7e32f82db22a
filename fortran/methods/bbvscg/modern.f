c     BBVSCG as minimize runs it, from the parts of bbvscg.f and
c     search.f.  It has no test of convergence, and no floor on a move,
c     for x may have any scale.  Its search goes by the slopes where
c     rounding hides a decrease, and never ends at a higher point.

      subroutine pyqn_bbvscg_tell(n, f, g, x, d, xx, gg, h, best_g, iv,
     &   rv, accepted, halt, f_iterate, g_norm, step, predicted)
c     In place of pyqn_bbvscg_step, with a report.
c
c     best_g     in/out  The gradient at the lowest trial of the search,
c                        for a run that is stopped in the middle of one.
c     accepted   out     1 if xx and gg hold a new iterate, else 0.
c     halt       out     A code of protocol.inc.
c     f_iterate  out     f at the iterate.
c     g_norm     out     If accepted, the largest magnitude in gg.
c     step       out     The step that led to the iterate.
c     predicted  out     The change in f that the slope foretold.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints), accepted, halt
      double precision f, g(n), x(n), d(n), xx(n), gg(n), h(*)
      double precision best_g(n), f_iterate, g_norm, step, predicted
      double precision rv(n_reals)

      include 'common/protocol.inc'
      logical usable, pyqn_bbvscg_usable, pyqn_bbvscg_spent
      double precision pyqn_sup_norm
      external pyqn_bbvscg_usable, pyqn_bbvscg_spent, pyqn_sup_norm

      predicted = rv(r_step)*rv(r_slope)
      iv(i_status) = status_running
      iv(i_accepted) = 0
      usable = pyqn_bbvscg_usable(n, f, g)
      if (iv(i_phase) .eq. phase_start) then
         call pyqn_bbvscg_enter(n, usable, f, g, d, xx, gg, iv, rv)
      else
         call pyqn_bbvscg_weigh(n, usable, f, g, x, d, xx, gg, h, iv,
     &                          rv)
      end if
      do while (pyqn_bbvscg_spent(iv, rv) .and.
     &          iv(i_status) .eq. status_running)
         call pyqn_bbvscg_abandon(n, g, x, d, xx, gg, iv, rv)
      end do

      if (iv(i_accepted) .eq. 0 .and. iv(i_trials) .gt. 0 .and.
     &    iv(i_failed) .eq. 0) then
         if (f .lt. rv(r_best_f)) then
            rv(r_best_step) = rv(r_last)
            rv(r_best_f) = f
            call pyqn_copy(n, g, best_g)
         end if
      end if

      accepted = iv(i_accepted)
      f_iterate = rv(r_f)
      step = rv(r_step_taken)
      g_norm = 0d0
      if (accepted .eq. 1) g_norm = pyqn_sup_norm(n, gg)
      if (iv(i_status) .eq. status_running) then
         call pyqn_point(n, xx, rv(r_step), d, x)
         halt = halt_none
      else if (iv(i_status) .eq. status_unbounded) then
         halt = halt_unbounded
      else if (iv(i_phase) .eq. phase_start) then
         halt = halt_bad_start
      else
         halt = halt_search
      end if
      end

      subroutine pyqn_bbvscg_enter(n, usable, f, g, d, xx, gg, iv, rv)
c     In place of pyqn_bbvscg_first: set what counts as unbounded.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      logical usable
      double precision f, g(n), d(n), xx(n), gg(n), rv(n_reals)

      include 'constants.inc'
      double precision pyqn_sup_norm
      external pyqn_sup_norm

      rv(r_f) = f
      call pyqn_copy(n, g, gg)
      if (usable) then
         rv(r_longest_move) =
     &      min(far*max(1d0, pyqn_sup_norm(n, xx)), largest/far)
         rv(r_lowest_f) = -min(sqrt(largest)*max(1d0, abs(f)), largest)
         iv(i_accepted) = 1
         call pyqn_bbvscg_afresh(n, rv(r_df1), d, xx, gg, iv, rv)
         iv(i_phase) = phase_search
      else
         iv(i_status) = status_search
      end if
      end

      subroutine pyqn_bbvscg_afresh(n, df1, d, xx, gg, iv, rv)
c     In place of pyqn_bbvscg_cold_start.
c
c     df1  in  If positive, the decrease that sizes the first step.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision df1, d(n), xx(n), gg(n), rv(n_reals)

      include 'constants.inc'
      double precision t, pyqn_sup_norm, pyqn_bbvscg_visible
      external pyqn_sup_norm, pyqn_bbvscg_visible

      call pyqn_bbvscg_steepest(n, gg, d, iv, rv, t)
      if (iv(i_status) .ne. status_running) return
c     A move of length 1 would be lost in a large x.
      t = t*max(1d0, sqrt(eps)*pyqn_sup_norm(n, xx))
      if (df1 .gt. 0d0) t = -2d0*df1/rv(r_slope)
      call pyqn_bbvscg_launch(n, pyqn_bbvscg_visible(t, rv(r_f),
     &                        rv(r_slope)), d, iv, rv)
      end

      subroutine pyqn_bbvscg_launch(n, guess, d, iv, rv)
c     In place of pyqn_bbvscg_begin.  This search can judge a step whose
c     effect is lost in rounding, so it keeps an informed guess.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision guess, d(n), rv(n_reals)

      double precision pyqn_sup_norm
      external pyqn_sup_norm

      rv(r_d_norm) = pyqn_sup_norm(n, d)
      rv(r_best_step) = 0d0
      rv(r_best_f) = rv(r_f)
      call pyqn_bbvscg_open(min(guess, rv(r_longest_move)/rv(r_d_norm)),
     &                      iv, rv)
      end

      subroutine pyqn_bbvscg_weigh(n, usable, f, g, x, d, xx, gg, h, iv,
     &                             rv)
c     Judge a trial; then move to it, or choose the next.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      logical usable
      double precision f, g(n), x(n), d(n), xx(n), gg(n), h(*)
      double precision rv(n_reals)

      include 'constants.inc'
c     Below this uphill share of its first slope, a parabola has fallen.
      double precision rebound
      parameter (rebound = 0.8d0)
      logical low, endless, accept, downhill, guided, free
      double precision t, p, blur, guess, lo, hi, next
      logical pyqn_bbvscg_decreased
      double precision pyqn_dot
      external pyqn_bbvscg_decreased, pyqn_dot

      t = rv(r_step)
      blur = blurred*abs(rv(r_f))
      p = 0d0
      low = .false.
      endless = .false.
      if (usable) then
         p = pyqn_dot(n, d, g)
         low = pyqn_bbvscg_decreased(t, f, rv(r_f), rv(r_slope))
         if (abs(f - rv(r_f)) .le. blur .and.
     &       abs(t*rv(r_slope)) .le. blur)
     &      low = low .or. p .le. -rebound*rv(r_slope)
         endless = low .and. p .lt. 0d0 .and. f .lt. rv(r_f) .and.
     &      (t .ge. rv(r_longest_move)/rv(r_d_norm) .or.
     &       f .le. rv(r_lowest_f))
      end if
      call pyqn_bbvscg_judge(usable, low, f, p, iv, rv, accept)

      if (endless .or. accept) call pyqn_point(n, xx, t, d, x)
      if (endless) then
         iv(i_status) = status_unbounded
         call pyqn_bbvscg_move(n, t, x, f, g, xx, gg, iv, rv)
      else if (accept) then
         call pyqn_bbvscg_learn(n, f, g, x, d, xx, gg, h, iv, rv,
     &                          downhill, guess)
         if (downhill) then
            call pyqn_bbvscg_launch(n, guess, d, iv, rv)
         else
            call pyqn_bbvscg_afresh(n, 0d0, d, xx, gg, iv, rv)
         end if
      else
         call pyqn_bbvscg_interval(iv, rv, lo, hi, guided)
         next = lo
         free = .false.
         if (guided) call pyqn_bbvscg_safe_cubic(t, p, rv(r_last) - t,
     &      rv(r_last_f) - f, rv(r_last_slope), blur, lo, hi, next,
     &      free)
         call pyqn_bbvscg_retry(n, usable, f, p, next, guided, free, d,
     &                          xx, iv, rv)
         call pyqn_bbvscg_ration(t, iv, rv)
      end if
      end

      subroutine pyqn_bbvscg_safe_cubic(t, p, delta, rise, pa, blur, lo,
     &                                  hi, next, free)
c     pyqn_bbvscg_cubic in any unit of f.  Where the rise is within
c     blur, the rounding of f, that of the slopes stands in for it.
      implicit none
      double precision t, p, delta, rise, pa, blur, lo, hi, next
      logical free

c     Beyond slopes of this size, the cubic's squares are at risk.
      double precision extreme
      parameter (extreme = 1d30)
      double precision unit, change

      unit = max(abs(p), abs(pa))
      change = rise
      if (abs(rise) .le. blur .and. abs(delta*unit) .le. blur)
     &   change = delta*(p + pa)/2d0
      if (unit .le. 0d0 .or.
     &    (unit .lt. extreme .and. unit .gt. 1d0/extreme)) unit = 1d0
      call pyqn_bbvscg_cubic(t, p/unit, delta, change/unit, pa/unit, lo,
     &                       hi, next, free)
      end

      subroutine pyqn_bbvscg_ration(t, iv, rv)
c     Amend the next step of a search that has few trials, and must not
c     overflow.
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

      subroutine pyqn_bbvscg_abandon(n, g, x, d, xx, gg, iv, rv)
c     In place of pyqn_bbvscg_give_up: move only to a lower point, and
c     count that as an iterate.
      implicit none
      include 'bbvscg.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), x(n), d(n), xx(n), gg(n), rv(n_reals)

      include 'constants.inc'
      logical move, pyqn_bbvscg_decreased
      double precision pyqn_sup_norm
      external pyqn_bbvscg_decreased, pyqn_sup_norm

      move = iv(i_trials) .gt. 0 .and. iv(i_failed) .eq. 0
      if (move) move = pyqn_bbvscg_decreased(rv(r_last), rv(r_last_f),
     &                                       rv(r_f), rv(r_slope))
      if (move) then
         call pyqn_point(n, xx, rv(r_last), d, x)
         call pyqn_bbvscg_move(n, rv(r_last), x, rv(r_last_f), g,
     &                         xx, gg, iv, rv)
      end if
      if (move .or. iv(i_cold) .eq. 0) then
         call pyqn_bbvscg_afresh(n, 0d0, d, xx, gg, iv, rv)
      else
         iv(i_status) = status_search
c        In a valley without end, rounding can stop the descent before
c        any one move is long enough to count as unbounded.
         if (pyqn_sup_norm(n, xx) .gt. rv(r_longest_move)/sqrt(far)
     &       .and. rv(r_f) .lt. 0d0) iv(i_status) = status_unbounded
      end if
      end

      subroutine pyqn_bbvscg_diagonal(n, updates, h, w)
c     The diagonal of the inverse Hessian in sum form.
c
c     updates, h  in   The updates, as pyqn_bbvscg_append stores them.
c     w           out  The diagonal.
      implicit none
      integer*8 n, updates
      double precision h(2*n + 2, *), w(n)

      integer*8 i, k
      double precision mu, sigma

      do i = 1, n
         w(i) = 1d0
         if (updates .gt. 0) w(i) = h(2*n + 2, 1)/h(2*n + 1, 1)
         do k = 1, updates
            call pyqn_bbvscg_weights(k, h(2*n + 1, k), h(2*n + 2, k),
     &                               h(n + i, k), h(i, k), mu, sigma)
            w(i) = (w(i) + mu*h(i, k)) + sigma*h(n + i, k)
         end do
      end do
      end
