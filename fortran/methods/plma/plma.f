c     The iteration of PLMA, the method of e04dgf, from start to end:
c
c        begin, recover  search down the gradient
c        search          judge each trial (search.f)
c        move, aim       take the best; learn from it, and find the next
c                        direction (direction.f)

      subroutine pyqn_plma_step(n, x, g, ft, gt, xt, w, iv, rv)
c     Advance PLMA, the preconditioned limited-memory conjugate gradient
c     method of Gill and Murray, by one evaluation.
c
c     x, g    in/out  The iterate and its gradient; at first x alone.
c     ft, gt  in      f and g at the trial point, which at first is x.
c                     A value that is not finite marks a failure.
c     xt      out     The next trial point, unless iv(i_halt) is set.
c     w       in/out  The vectors that plma.inc names.
c     iv, rv  in/out  The scalars that it names.
c
c     There is no test of convergence: the caller makes its own whenever
c     iv(i_accepted) is set.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), ft, gt(n), xt(n), w(n, n_columns)
      double precision rv(n_reals)

      include 'common/protocol.inc'
      logical improved, lost, found, downhill
      double precision slope

      iv(i_accepted) = 0
      if (iv(i_halt) .ne. halt_none) return

      if (iv(i_phase) .eq. phase_start) then
         call pyqn_plma_begin(n, x, g, ft, gt, iv, rv)
         lost = .true.
      else
         call pyqn_plma_measure(n, ft, gt, w(1, w_direction), rv, slope,
     &                          improved)
         call pyqn_plma_search(ft, slope, improved, 1d0 + rv(r_x_norm),
     &                         iv, rv, lost, found)
         if (improved) call pyqn_copy(n, gt, w(1, w_best_g))
         if (found) then
            call pyqn_plma_move(n, x, g, w, iv, rv)
            if (iv(i_halt) .ne. halt_none) return
            call pyqn_plma_aim(n, g, w, iv, rv, downhill)
            lost = .not. downhill
         end if
      end if
      if (lost .and. iv(i_halt) .eq. halt_none)
     &   call pyqn_plma_recover(n, 1d0, g, w, iv, rv)
      if (iv(i_halt) .eq. halt_none)
     &   call pyqn_plma_trial(n, x, w, iv, rv, xt)
      end

      subroutine pyqn_plma_begin(n, x, g, ft, gt, iv, rv)
c     Take the values at the starting point.  The arguments are those of
c     pyqn_plma_step.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), ft, gt(n), rv(n_reals)

      include 'precision.inc'
      include 'common/protocol.inc'
      logical pyqn_both_finite
      double precision pyqn_plma_norm, pyqn_sup_norm
      external pyqn_both_finite, pyqn_plma_norm, pyqn_sup_norm

      rv(r_f) = ft
      rv(r_x_norm) = pyqn_plma_norm(n, x)
      call pyqn_copy(n, gt, g)
      if (pyqn_both_finite(pyqn_sup_norm(n, g), ft)) then
         iv(i_phase) = phase_search
         iv(i_accepted) = 1
         rv(r_least_g_norm) = largest
      else
         iv(i_halt) = halt_bad_start
      end if
      end

      subroutine pyqn_plma_recover(n, diagonal, g, w, iv, rv)
c     Forget all curvature and open a search along -g; or halt, if that
c     is the search that has just failed.
c
c     diagonal  in  What every entry of D starts from.
c     The other arguments are those of pyqn_plma_step.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision diagonal, g(n), w(n, n_columns), rv(n_reals)

      include 'common/protocol.inc'
      integer*8 i
      logical downhill

      downhill = .false.
      if (iv(i_fresh) .eq. 0) then
         iv(i_fresh) = 1
         iv(i_pairs) = 0
         do i = 1, n
            w(i, w_diagonal) = diagonal
         end do
         call pyqn_plma_aim(n, g, w, iv, rv, downhill)
      end if
      if (.not. downhill) iv(i_halt) = halt_search
      end

      subroutine pyqn_plma_aim(n, g, w, iv, rv, downhill)
c     Find the direction and, if it is downhill, open a search along it.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), w(n, n_columns), rv(n_reals)
      logical downhill

      call pyqn_plma_direction(n, iv(i_pairs), rv(r_sy), rv(r_cycle_sy),
     &                         g, w)
      call pyqn_plma_open_search(n, g, w(1, w_direction), iv, rv,
     &                           downhill)
      end

      subroutine pyqn_plma_move(n, x, g, w, iv, rv)
c     Move to the best point of the search, and learn from the step.
c     The arguments are those of pyqn_plma_step.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), w(n, n_columns), rv(n_reals)

      integer*8 i
      double precision step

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

      call pyqn_plma_diagonal(n, g, w(1, w_s), w(1, w_y), rv(r_slope),
     &                        step, rv(r_sy), w(1, w_diagonal))
      call pyqn_copy(n, w(1, w_best_g), g)
c     Without positive curvature an update would not be definite.
      if (.not. (rv(r_sy) .gt. 0d0)) iv(i_pairs) = 0
      call pyqn_plma_watch(n, g, iv, rv)
      end

      subroutine pyqn_plma_watch(n, g, iv, rv)
c     After a step to the gradient g, halt a run that is going nowhere.
c     Where f is flat to rounding the gradient alone leads the way; once
c     that is noise too, the run could creep on for ever.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), rv(n_reals)

      include 'precision.inc'
      include 'common/protocol.inc'
c     A clear fall of f is more than this share of it, and a clear low
c     of |g| is below this share of the last.  One must come in so many
c     trials.
      double precision clear_fall, clear_low
      parameter (clear_fall = 100*roundoff, clear_low = 0.9d0)
      integer*8 patience
      parameter (patience = 200)
      double precision g_norm

      double precision pyqn_plma_norm
      external pyqn_plma_norm

      if (rv(r_decrease) .gt. clear_fall*abs(rv(r_f))) then
         rv(r_least_g_norm) = largest
         iv(i_idle_trials) = 0
      else
         g_norm = pyqn_plma_norm(n, g)
         if (g_norm .lt. clear_low*rv(r_least_g_norm)) then
            rv(r_least_g_norm) = g_norm
            iv(i_idle_trials) = 0
         end if
         if (iv(i_idle_trials) .ge. patience) iv(i_halt) = halt_search
      end if
      end

      subroutine pyqn_plma_trial(n, x, w, iv, rv, xt)
c     Write to xt the point that waits for its evaluation.  The other
c     arguments are those of pyqn_plma_step, and are only read.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), w(n, n_columns), rv(n_reals), xt(n)

      if (iv(i_phase) .eq. phase_start) then
         call pyqn_copy(n, x, xt)
      else
         call pyqn_point(n, x, rv(r_step), w(1, w_direction), xt)
      end if
      end

      double precision function pyqn_plma_norm(n, v)
c     The Euclidean norm, also where its square is out of range.
      implicit none
      integer*8 n
      double precision v(n)

      include 'precision.inc'
c     Below this, terms of the sum may have lost digits to underflow.
      double precision safe
      parameter (safe = 1d-280)
      integer*8 i
      double precision top, total

      double precision pyqn_dot, pyqn_sup_norm
      external pyqn_dot, pyqn_sup_norm

      total = pyqn_dot(n, v, v)
      pyqn_plma_norm = sqrt(total)
      if (total .gt. safe .and. total .le. largest) return

      top = pyqn_sup_norm(n, v)
      if (.not. (top .gt. 0d0 .and. top .le. largest)) return
      total = 0d0
      do i = 1, n
         total = total + (v(i)/top)**2
      end do
      pyqn_plma_norm = top*sqrt(total)
      end
