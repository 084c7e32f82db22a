c     BBVSCG as minimize calls it.

      subroutine pyqn_bbvscg_tell(n, f, g, x, d, xx, gg, h, best_g, iv,
     &   rv, accepted, halt, f_iterate, g_norm, step, predicted)
c     pyqn_bbvscg_step, with the report that the modern interface wants.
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
      integer*8 n, accepted, halt
      double precision f, g(n), x(n), d(n), xx(n), gg(n), h(*)
      double precision best_g(n), f_iterate, g_norm, step, predicted
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'common/protocol.inc'
      double precision pyqn_sup_norm
      external pyqn_sup_norm

      predicted = rv(r_step)*rv(r_slope)
      call pyqn_bbvscg_step(n, f, g, x, d, xx, gg, h, iv, rv)

      if (iv(i_accepted) .eq. 0 .and. iv(i_trials) .gt. 0 .and.
     &    iv(i_failed) .eq. 0 .and. f .lt. rv(r_best_f)) then
         rv(r_best_step) = rv(r_last)
         rv(r_best_f) = f
         call pyqn_copy(n, g, best_g)
      end if

      accepted = iv(i_accepted)
      f_iterate = rv(r_f)
      step = rv(r_step_taken)
      g_norm = 0d0
      if (accepted .eq. 1) g_norm = pyqn_sup_norm(n, gg)
      if (iv(i_status) .eq. status_running) then
         halt = halt_none
      else if (iv(i_status) .eq. status_unbounded) then
         halt = halt_unbounded
      else if (iv(i_phase) .eq. phase_start) then
         halt = halt_bad_start
      else
         halt = halt_search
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
