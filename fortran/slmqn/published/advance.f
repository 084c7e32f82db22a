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
