c     The iteration of PLMA, the method of e04dgf, from start to end:
c
c        begin, recover  search down the gradient
c        search          judge each trial (search.f)
c        move            take the best; learn from it, and find the next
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
      logical improved, over, found

      double precision pyqn_dot
      external pyqn_dot

      iv(i_accepted) = 0
      if (iv(i_halt) .ne. halt_none) return

      if (iv(i_phase) .eq. 0) then
         call pyqn_plma_begin(n, x, g, ft, gt, w, iv, rv)
      else
         call pyqn_plma_search(ft, pyqn_dot(n, gt, w(1, w_direction)),
     &                         iv, rv, improved, over, found)
         if (improved) call pyqn_copy(n, gt, w(1, w_best_g))
         if (found) then
            call pyqn_plma_move(n, x, g, w, iv, rv)
         else if (over) then
            call pyqn_plma_recover(n, g, w, iv, rv)
         end if
      end if
      if (iv(i_halt) .eq. halt_none) then
         call pyqn_plma_trial(n, x, w, iv, rv, xt)
      end if
      end

      subroutine pyqn_plma_begin(n, x, g, ft, gt, w, iv, rv)
c     Take the values at the starting point, and open the first search.
c     The arguments are those of pyqn_plma_step.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), ft, gt(n), w(n, n_columns)
      double precision rv(n_reals)

      include 'precision.inc'
      include 'common/protocol.inc'
      double precision g_norm

      double precision pyqn_plma_norm, pyqn_sup_norm
      external pyqn_plma_norm, pyqn_sup_norm

      rv(r_f) = ft
      rv(r_x_norm) = pyqn_plma_norm(n, x)
      call pyqn_copy(n, gt, g)
      g_norm = pyqn_sup_norm(n, g)
      if (.not. (abs(ft) .le. largest .and. g_norm .le. largest)) then
         iv(i_halt) = halt_bad_start
         return
      end if

      iv(i_phase) = 1
      iv(i_accepted) = 1
      rv(r_least_g_norm) = largest
      if (iv(i_modern) .ne. 0) then
         rv(r_max_length) = min(1d20*max(1d0, rv(r_x_norm)), largest/4)
      end if
      call pyqn_plma_recover(n, g, w, iv, rv)
      end

      subroutine pyqn_plma_recover(n, g, w, iv, rv)
c     Forget all curvature and open a search along -g; or halt, if that
c     is the search that has just failed.  The arguments are those of
c     pyqn_plma_step.
c
c     The published method starts from D = I.  The modern one takes the
c     multiple of I that gives the unit step a sensible length, so that
c     the units of f do not matter.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), w(n, n_columns), rv(n_reals)

      include 'common/protocol.inc'
      integer*8 i
      double precision diagonal, g_norm, length
      logical downhill

      double precision pyqn_plma_norm
      external pyqn_plma_norm

      if (iv(i_fresh) .ne. 0) then
         iv(i_halt) = halt_search
         return
      end if
      iv(i_fresh) = 1

      diagonal = 1d0
      if (iv(i_modern) .ne. 0) then
         g_norm = pyqn_plma_norm(n, g)
         length = max(1d0, off_centre*rv(r_x_norm))
         if (rv(r_df1) .gt. 0d0 .and. g_norm .gt. 0d0) then
            length = min(2*(rv(r_df1)/g_norm), rv(r_max_length))
c           df1 serves once, and a wild one must not end the run.
            rv(r_df1) = 0d0
            iv(i_fresh) = 0
         end if
         diagonal = min(max(g_norm/length, 1d-300), 1d308)
      end if

      do i = 1, n
         w(i, w_diagonal) = diagonal
      end do
      iv(i_pairs) = 0
      call pyqn_plma_direction(n, g, w, iv, rv)
      call pyqn_plma_open_search(n, g, w(1, w_direction), iv, rv,
     &                           downhill)
      if (.not. downhill) iv(i_halt) = halt_search
      end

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

      subroutine pyqn_plma_watch(n, g, iv, rv)
c     After a step, halt a run that is going nowhere, or to infinity.
c
c     g       in      The new gradient.
c     iv, rv  in/out  The state, still with the search that has ended.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), rv(n_reals)

      include 'precision.inc'
      include 'common/protocol.inc'
      integer*8 patience
      parameter (patience = 200)
      double precision g_norm

      double precision pyqn_plma_norm
      external pyqn_plma_norm

c     Where f is flat to rounding the gradient alone leads the way; once
c     that is noise too, the run could creep on for ever.
      if (rv(r_decrease) .gt. 100*roundoff*abs(rv(r_f))) then
         rv(r_least_g_norm) = largest
         iv(i_idle_trials) = 0
      else
         g_norm = pyqn_plma_norm(n, g)
         if (g_norm .lt. 0.9d0*rv(r_least_g_norm)) then
            rv(r_least_g_norm) = g_norm
            iv(i_idle_trials) = 0
         end if
         if (iv(i_idle_trials) .ge. patience) iv(i_halt) = halt_search
      end if

c     In the published method a limit on the step is only that.
      if (iv(i_modern) .ne. 0 .and. rv(r_best_slope) .lt. 0d0 .and.
     &    (rv(r_step_taken) .ge. rv(r_max_step) .or.
     &     rv(r_x_norm) .ge. rv(r_max_length) .or.
     &     rv(r_f) .lt. -1d300)) iv(i_halt) = halt_unbounded
      end

      subroutine pyqn_plma_trial(n, x, w, iv, rv, xt)
c     Write to xt the point that waits for its evaluation.  The other
c     arguments are those of pyqn_plma_step, and are only read.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), w(n, n_columns), rv(n_reals), xt(n)

      if (iv(i_phase) .eq. 0) then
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
      integer*8 i
      double precision top, total

      double precision pyqn_dot, pyqn_sup_norm
      external pyqn_dot, pyqn_sup_norm

      total = pyqn_dot(n, v, v)
      pyqn_plma_norm = sqrt(total)
      if (total .gt. 1d-280 .and. total .le. largest) return

      top = pyqn_sup_norm(n, v)
      if (.not. (top .gt. 0d0 .and. top .le. largest)) return
      total = 0d0
      do i = 1, n
         total = total + (v(i)/top)**2
      end do
      pyqn_plma_norm = top*sqrt(total)
      end
