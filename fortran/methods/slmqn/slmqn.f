c     The iteration of SLMQN (Ni and Yuan), from start to end:
c
c        start, judge    f at a trial: accept it by (6), or retreat
c        survey, accept  g there; the trial becomes the iterate
c        update          a damped pair (pairs.f)
c        test            end the run, or go on
c        direct, offer   the direction (5), and its first trial

      subroutine pyqn_slmqn_pub_advance(n, x, f, g, lower, upper, kinds,
     &                                  v, c, buf, iv, rv, request)
c     SLMQN, the subspace limited-memory method of Ni and Yuan, by
c     reverse communication.  Each call goes on until it needs something
c     of the caller, or has something to tell.
c
c     n             in      Variables held here; 0 is allowed if the run
c                           is distributed.
c     x             in/out  The start on the first call; then the point
c                           to evaluate.
c     f, g          in      The answers to ask_value and ask_gradient.
c                           One that is not finite is a failure.
c     lower, upper  in      Bounds; read only if iv(i_bounded) is 1.
c     kinds         work    The kind of each variable.
c     v             in/out  n_vectors + 2m columns; see the layout.
c     c             in/out  Two numbers for each of m pairs.
c     buf           in/out  The numbers to reduce.
c     iv, rv        in/out  The state.  Before the first call, zero
c                           both and set the slots that the layout
c                           leaves to the caller.
c     request       out     ask_value, ask_gradient: evaluate at x.
c                           ask_reduction: replace buf by its sums and
c                           maxima over all ranks, and change nothing
c                           else.  Only if iv(i_distributed) is 1.
c                           got_iterate: v holds a new iterate; the
c                           start is the first.  Call again to go on.
c                           Any other got_ code ends the run.
c
c     Every decision rests on f and on reduced numbers, so all ranks
c     take the same one.  While a value is awaited, nothing in x, kinds
c     and buf need be kept.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      integer kinds(n)
      double precision x(n), f, g(n), lower(*), upper(*), v(n, *)
      double precision c(2, *), buf(n_sums + n_maxima), rv(n_reals)

      integer*8 phase

      request = ask_nothing
      do while (request .eq. ask_nothing)
         phase = iv(i_phase)
         if (phase .eq. ph_start) then
            call pyqn_slmqn_pub_start(n, x, lower, upper, v, buf,
     &                                iv, rv, request)
         else if (phase .eq. ph_value) then
            call pyqn_slmqn_pub_judge(n, x, f, lower, upper, v, buf,
     &                                iv, rv, request)
         else if (phase .eq. ph_gradient) then
            call pyqn_slmqn_pub_survey(n, x, g, lower, upper, kinds,
     &                                 v, c, buf, iv, rv, request)
         else if (phase .eq. ph_accept) then
            call pyqn_slmqn_pub_accept(n, x, g, lower, upper, v, buf,
     &                                 iv, rv, request)
         else if (phase .eq. ph_update) then
            call pyqn_slmqn_pub_update(n, kinds, v, c, buf,
     &                                 iv, rv, request)
         else if (phase .eq. ph_test) then
            call pyqn_slmqn_pub_test(iv, rv, request)
         else if (phase .eq. ph_aim .or. phase .eq. ph_direct) then
            call pyqn_slmqn_pub_direct(n, x, lower, upper, kinds,
     &                                 v, c, buf, iv, rv, request)
         else if (phase .eq. ph_slope .or. phase .eq. ph_offer) then
            call pyqn_slmqn_pub_offer(n, x, lower, upper, v, buf,
     &                                iv, rv, request)
         else
            request = got_no_decrease
         end if
         if (request .eq. ask_reduction .and.
     &       iv(i_distributed) .eq. 0) request = ask_nothing
      end do
      if (request .gt. got_iterate) iv(i_phase) = ph_ended
      end

      subroutine pyqn_slmqn_pub_start(n, x, lower, upper, v, buf,
     &                                iv, rv, request)
c     Project the start on the box, and offer it as a trial that any
c     finite value passes.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      double precision x(n), lower(*), upper(*), v(n, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      include 'precision.inc'
      integer*8 i

      do i = 1, n
         v(i, v_x) = x(i)
         v(i, v_g) = 0d0
         v(i, v_d) = 0d0
      end do
      do i = 1, n_sums + n_maxima
         buf(i) = 0d0
      end do
      rv(r_gamma) = 1d0
      rv(r_threshold) = largest
      call pyqn_slmqn_pub_place(n, x, lower, upper, v, buf, iv, rv)
      do i = 1, n
         v(i, v_x) = x(i)
      end do
      iv(i_phase) = ph_value
      request = ask_value
      end

      subroutine pyqn_slmqn_pub_judge(n, x, f, lower, upper, v, buf,
     &                                iv, rv, request)
c     Take f at the trial point.  Ask for the gradient if it meets the
c     paper's condition (6); otherwise shorten the step.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      double precision x(n), f, lower(*), upper(*), v(n, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      double precision factor, linear, parabola
      logical pyqn_finite
      external pyqn_finite

      iv(i_evaluations) = iv(i_evaluations) + 1
      factor = shortest
      if (pyqn_finite(f)) then
         if (f .le. rv(r_threshold)) then
            rv(r_trial_f) = f
            iv(i_phase) = ph_gradient
            request = ask_gradient
            return
         end if
         linear = rv(r_step)*rv(r_slope)
         parabola = -linear/(2d0*(f - rv(r_f) - linear))
         if (parabola .gt. shortest) factor = min(parabola, longest)
      end if
      call pyqn_slmqn_pub_retreat(n, x, factor, lower, upper, v, buf,
     &                            iv, rv, request)
      end

      subroutine pyqn_slmqn_pub_retreat(n, x, factor, lower, upper, v,
     &                                  buf, iv, rv, request)
c     After a rejected trial, place a nearer one, or give the search up.
c
c     factor  in  What to multiply the step by.
c
c     The other arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      double precision x(n), factor, lower(*), upper(*), v(n, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      if (iv(i_evaluations) .eq. 1) then
         request = got_bad_start
      else if (iv(i_trials) .ge. iv(i_max_trials)) then
         call pyqn_slmqn_pub_restart(iv, rv, request)
      else
         rv(r_step) = factor*rv(r_step)
         call pyqn_slmqn_pub_place(n, x, lower, upper, v, buf, iv, rv)
         iv(i_phase) = ph_offer
         request = ask_reduction
      end if
      end

      subroutine pyqn_slmqn_pub_survey(n, x, g, lower, upper, kinds,
     &                                 v, c, buf, iv, rv, request)
c     Take g at the trial point, and gather for one reduction all that
c     accepting the point and starting the update need.  The search is
c     left as it is, for g may have failed on another rank.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      integer kinds(n)
      double precision x(n), g(n), lower(*), upper(*), v(n, *), c(2, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      integer*8 i
      double precision change, descent
      logical pyqn_finite
      integer pyqn_slmqn_pub_kind
      double precision pyqn_slmqn_pub_descent
      external pyqn_finite, pyqn_slmqn_pub_kind, pyqn_slmqn_pub_descent

      iv(i_gradients) = iv(i_gradients) + 1
      do i = 1, n_sums + n_maxima
         buf(i) = 0d0
      end do
c     Both are made again, so that a resumed run need not have them.
      call pyqn_slmqn_pub_place(n, x, lower, upper, v, buf, iv, rv)
      call pyqn_slmqn_pub_classify(n, iv(i_bounded), lower, upper,
     &      v, kinds)

      buf(b_size) = dble(n)
      do i = 1, n
         if (.not. pyqn_finite(g(i))) buf(b_failed) = 1d0
         descent = -g(i)
         if (iv(i_bounded) .ne. 0) then
            descent = pyqn_slmqn_pub_descent(x(i), g(i), lower(i),
     &                                       upper(i))
            if (pyqn_slmqn_pub_kind(x(i), g(i), lower(i), upper(i))
     &          .ne. k_free) buf(b_active) = buf(b_active) + 1d0
         end if
         buf(b_gnorm) = max(buf(b_gnorm), abs(descent))

c        <s, y> takes all of y, but the pair keeps only its free part.
         change = g(i) - v(i, v_g)
         buf(b_sy) = buf(b_sy) + (x(i) - v(i, v_x))*change
         if (kinds(i) .ne. k_free) change = 0d0
         buf(b_yy) = buf(b_yy) + change*change
         v(i, v_change) = change
         v(i, v_loop) = change
      end do

      iv(i_pass) = -1
      call pyqn_slmqn_pub_sweep(n, kinds, v, c, buf, iv, rv)
      iv(i_phase) = ph_accept
      request = ask_reduction
      end

      subroutine pyqn_slmqn_pub_accept(n, x, g, lower, upper, v, buf,
     &                                 iv, rv, request)
c     Make the surveyed point the iterate, unless its gradient failed.
c     The move s takes the place of the direction.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      double precision x(n), g(n), lower(*), upper(*), v(n, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      integer*8 i
      logical first

      if (buf(b_failed) .gt. 0d0) then
         call pyqn_slmqn_pub_retreat(n, x, shortest, lower, upper, v,
     &                               buf, iv, rv, request)
         return
      end if

      do i = 1, n
         v(i, v_d) = x(i) - v(i, v_x)
         v(i, v_x) = x(i)
         v(i, v_g) = g(i)
      end do
      rv(r_previous_f) = rv(r_f)
      rv(r_f) = rv(r_trial_f)
      rv(r_gnorm) = buf(b_gnorm)
      rv(r_sy) = buf(b_sy)
      rv(r_yy) = buf(b_yy)
      iv(i_active) = int(buf(b_active), 8)

      first = iv(i_evaluations) .eq. 1
      if (first) then
         if (buf(b_size) .ge. 1d0 .and. buf(b_size) .lt. dble(iv(i_m)))
     &      iv(i_m) = int(buf(b_size))
         rv(r_previous_f) = rv(r_f)
      else
         iv(i_iterations) = iv(i_iterations) + 1
         rv(r_df1) = 0d0
      end if

      iv(i_stalls) = iv(i_stalls) + 1
      if (first .or. rv(r_f) .lt. rv(r_previous_f) .or.
     &    rv(r_gnorm) .lt. rv(r_least_gnorm)) then
         iv(i_stalls) = 0
         rv(r_least_gnorm) = rv(r_gnorm)
      end if

      if (.not. first .and. rv(r_yy) .gt. 0d0) then
         iv(i_phase) = ph_update
      else
         iv(i_phase) = ph_test
         request = got_iterate
      end if
      end

      subroutine pyqn_slmqn_pub_test(iv, rv, request)
c     End the run at the new iterate, or begin another iteration.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 iv(n_ints), request
      double precision rv(n_reals)

c     Once f is flat to rounding, (6) passes steps that gain nothing.
c     Without the test on f, they could go on for ever.
      integer*8 max_stalls
      parameter (max_stalls = 30)
      double precision decrease

      decrease = (rv(r_previous_f) - rv(r_f))
     &           /max(abs(rv(r_previous_f)), abs(rv(r_f)), 1d0)
      if (rv(r_gnorm) .le. 0d0) then
         request = got_zero_gradient
      else if (iv(i_iterations) .gt. 0 .and. rv(r_tolerance) .gt. 0d0
     &         .and. decrease .le. rv(r_tolerance)) then
         request = got_small_decrease
      else if (iv(i_stalls) .ge. max_stalls) then
         request = got_no_decrease
      else
         iv(i_phase) = ph_aim
      end if
      end

      subroutine pyqn_slmqn_pub_direct(n, x, lower, upper, kinds,
     &                                 v, c, buf, iv, rv, request)
c     The direction of the paper's (5), a pass of the two loops a call.
c     After the last, place the first trial, at step 1.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      integer kinds(n)
      double precision x(n), lower(*), upper(*), v(n, *), c(2, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      integer*8 i
      double precision slope, pyqn_slmqn_pub_descent
      external pyqn_slmqn_pub_descent

      if (iv(i_phase) .eq. ph_aim) then
         call pyqn_slmqn_pub_classify(n, iv(i_bounded), lower, upper,
     &      v, kinds)
         do i = 1, n
            v(i, v_loop) = 0d0
            if (kinds(i) .eq. k_free) v(i, v_loop) = v(i, v_g)
         end do
         iv(i_pass) = -1
         iv(i_phase) = ph_direct
      end if

      request = ask_reduction
      call pyqn_slmqn_pub_sweep(n, kinds, v, c, buf, iv, rv)
      if (iv(i_pass) .lt. 2*min(iv(i_updates), iv(i_m))) return

      slope = 0d0
      do i = 1, n
         if (kinds(i) .eq. k_free) then
            v(i, v_d) = -v(i, v_loop)
         else if (kinds(i) .eq. k_released) then
            v(i, v_d) = -v(i, v_g)
         else
            v(i, v_d) = pyqn_slmqn_pub_descent(v(i, v_x), v(i, v_g),
     &                                         lower(i), upper(i))
         end if
         slope = slope + v(i, v_g)*v(i, v_d)
      end do
      buf(b_slope) = slope
      iv(i_trials) = 0
      rv(r_step) = 1d0
      call pyqn_slmqn_pub_place(n, x, lower, upper, v, buf, iv, rv)
      iv(i_phase) = ph_slope
      end

      subroutine pyqn_slmqn_pub_offer(n, x, lower, upper, v, buf,
     &                                iv, rv, request)
c     Ask for f at the trial just placed, if it is worth evaluating: the
c     direction descends, and the point is new and finite.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      double precision x(n), lower(*), upper(*), v(n, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      include 'precision.inc'
c     The paper's mu, in (6).
      double precision mu
      parameter (mu = 0.01d0)
      logical descends

      if (iv(i_phase) .eq. ph_slope) rv(r_slope) = buf(b_slope)
      descends = rv(r_slope) .lt. 0d0 .and. rv(r_slope) .ge. -largest

      if (iv(i_phase) .eq. ph_slope .and. descends .and.
     &    rv(r_df1) .gt. 0d0) then
c        The lowest point of a parabola that falls by df1.
         rv(r_step) = -2d0*rv(r_df1)/rv(r_slope)
         call pyqn_slmqn_pub_place(n, x, lower, upper, v, buf, iv, rv)
         iv(i_phase) = ph_offer
         request = ask_reduction
      else if (descends .and. buf(b_moved) .gt. 0d0 .and.
     &         abs(buf(b_predicted)) .le. largest .and.
     &         rv(r_step) .le. largest) then
         rv(r_predicted) = buf(b_predicted)
         rv(r_threshold) = rv(r_f) + mu*rv(r_step)*rv(r_slope)
         iv(i_trials) = iv(i_trials) + 1
         iv(i_phase) = ph_value
         request = ask_value
      else if (iv(i_trials) .eq. 0 .and. rv(r_df1) .gt. 0d0) then
c        df1 is far out of scale: do without it.
         rv(r_df1) = 0d0
         iv(i_phase) = ph_aim
      else
         call pyqn_slmqn_pub_restart(iv, rv, request)
      end if
      end

      subroutine pyqn_slmqn_pub_place(n, x, lower, upper, v, buf,
     &                                iv, rv)
c     Set x to the trial point, P(iterate + step*d), and measure the
c     move in buf(b_predicted) and buf(b_moved).
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), lower(*), upper(*), v(n, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      integer*8 i
      double precision point, predicted, moved

      predicted = 0d0
      moved = 0d0
      do i = 1, n
         point = v(i, v_x) + rv(r_step)*v(i, v_d)
         if (iv(i_bounded) .ne. 0) then
            point = min(max(point, lower(i)), upper(i))
         end if
         x(i) = point
         predicted = predicted + v(i, v_g)*(point - v(i, v_x))
         if (abs(point - v(i, v_x)) .gt. 0d0) moved = 1d0
      end do
      buf(b_predicted) = predicted
      buf(b_moved) = moved
      end

      subroutine pyqn_slmqn_pub_restart(iv, rv, request)
c     After a failed search, clear the memory and search along the
c     gradient.  If that is what failed, end the run.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 iv(n_ints), request
      double precision rv(n_reals)

      if (iv(i_updates) .eq. 0) then
         request = got_no_decrease
      else
         iv(i_updates) = 0
         iv(i_restarts) = iv(i_restarts) + 1
         rv(r_gamma) = 1d0
         iv(i_phase) = ph_aim
      end if
      end
