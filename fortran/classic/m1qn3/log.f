c     The lines that m1qn3 prints, for Fortran and Python alike.

      subroutine pyqn_m1qn3_log(n, impres, f, iv, rv, w, text)
c     Format what there is to print where the core has paused.
c
c     impres  in   The level of the manual, at least 1.
c     text    out  The lines, to be printed after one blank; those that
c                  are blank are not to be printed.
c     The other arguments are those of pyqn_m1qn3, and are only read.
c
c     Scripts find the iterations by "f=": no other line may hold it.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      include 'm1qn3_log.inc'
      integer*8 n, iv(n_ints)
      integer impres
      double precision f, rv(n_reals), w(*)
      character*(log_width) text(log_lines)

      integer i
      logical whole

      do i = 1, log_lines
         text(i) = ' '
      end do
      if (iv(i_request) .eq. ask_done)
     &   call pyqn_m1qn3_log_end(f, iv, rv, text)
      if (iv(i_request) .ne. ask_note) return

      whole = iv(i_mode) .eq. mode_whole
      if (iv(i_note) .eq. note_start) then
         if (whole) call pyqn_m1qn3_log_start(n, iv, rv, text)
      else if (iv(i_note) .eq. note_iteration) then
         if (whole .and. impres .ge. 3)
     &      call pyqn_m1qn3_log_iteration(n, impres, iv, rv, w, text)
      else if (iv(i_note) .eq. note_trial) then
         if (impres .ge. 4) call pyqn_m1qn3_log_trial(iv, rv, text(1))
      else if (impres .ge. 5) then
         call pyqn_m1qn3_log_update(n, iv, rv, w, text)
      end if
      do i = 1, log_lines
         if (text(i) .ne. ' ') call pyqn_m1qn3_squeeze(text(i))
      end do
      end

      subroutine pyqn_m1qn3_log_start(n, iv, rv, text)
c     The opening lines.  Arguments as in pyqn_m1qn3_log.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      include 'm1qn3_log.inc'
      integer*8 n, iv(n_ints)
      double precision rv(n_reals)
      character*(log_width) text(log_lines)

      character*3 scaling, norm
      character*9 place

      scaling = 'DIS'
      if (iv(i_scalar) .ne. 0) scaling = 'SIS'
      place = 'in dz'
      if (iv(i_outside) .ne. 0) place = 'by ystbl'
      norm = 'dfn'
      if (iv(i_norm) .eq. norm_two) norm = 'two'
      if (iv(i_norm) .eq. norm_sup) norm = 'sup'

      write (text(1), 10) n, scaling, iv(i_m), place
      text(2) = 'm1qn3: cold start'
      if (iv(i_pairs) .gt. 0) write (text(2), 20) iv(i_pairs)
      write (text(3), 30) rv(r_dxmin), rv(r_df1), rv(r_epsg),
     &   rv(r_omega2)
      write (text(4), 40) iv(i_max_iterations), iv(i_max_evaluations)
      write (text(5), 50) rv(r_f), norm, rv(r_gnorm)
   10 format ('m1qn3: n is ', i20, ', scaling ', a, ', m is ', i20,
     &        ', pairs kept ', a)
   20 format ('m1qn3: warm restart, pairs: ', i20)
   30 format ('m1qn3: dxmin ', 1p, d9.2, ', df1 ', d9.2, ', epsg ',
     &        d9.2, ', omega2 ', d9.2)
   40 format ('m1qn3: at most ', i20, ' iterations and ', i20,
     &        ' simulations')
   50 format ('m1qn3: first value ', 1p, d15.8, ', ', a, '-norm of g ',
     &        d15.8)
      end

      subroutine pyqn_m1qn3_log_iteration(n, impres, iv, rv, w, text)
c     The line that opens an iteration and, at level 5, what is known of
c     its direction.  Arguments as in pyqn_m1qn3_log.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      include 'm1qn3_log.inc'
      integer*8 n, iv(n_ints)
      integer impres
      double precision rv(n_reals), w(*)
      character*(log_width) text(log_lines)

      integer*8 d, g
      double precision cosine, pyqn_dot
      external pyqn_dot

      write (text(1), 10) iv(i_iterations), iv(i_evaluations), rv(r_f),
     &   rv(r_slope)
      if (impres .lt. 5) return

c     Euclidean, so that printing makes no call of the user's routines.
      d = iv(i_at_d)
      g = iv(i_at_g)
      cosine = -pyqn_dot(n, w(d), w(g))/sqrt(pyqn_dot(n, w(d), w(d)))
     &                                 /sqrt(pyqn_dot(n, w(g), w(g)))
      write (text(2), 20)
     &   acos(max(-1d0, min(cosine, 1d0)))*(45d0/atan(1d0))
      if (iv(i_scalar) .ne. 0 .and. iv(i_pairs) .gt. 0)
     &   write (text(3), 30) rv(r_delta)
   10 format ('m1qn3: iter ', i20, ', simul ', i20, ', f=', 1p, d15.8,
     &        ', h''(0)=', d12.5)
   20 format ('m1qn3: Euclidean angle of d with -g ', f5.1, ' degrees')
   30 format ('m1qn3: scaling factor delta ', 1p, d10.3)
      end

      subroutine pyqn_m1qn3_log_trial(iv, rv, line)
c     The line for a trial that has been judged.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)
      character*(*) line

      character*18 verdict

      if (iv(i_verdict) .eq. verdict_failed) then
         write (line, 10) rv(r_trial_t), iv(i_right_indic)
         return
      end if
      verdict = 'accepted'
      if (iv(i_verdict) .eq. verdict_short) verdict = 'too short'
      if (iv(i_verdict) .eq. verdict_long) verdict = 'too long'
      if (iv(i_verdict) .eq. verdict_blocked) verdict = 'blocked'
      write (line, 20) rv(r_trial_t), rv(r_trial_f) - rv(r_f),
     &   rv(r_trial_slope), verdict
   10 format ('mlis3: step ', 1p, d10.3, ': failed, indic ', i20)
   20 format ('mlis3: step ', 1p, d10.3, ', change ', d10.3, ', slope ',
     &        d10.3, ': ', a)
      end

      subroutine pyqn_m1qn3_log_update(n, iv, rv, w, text)
c     The lines that close an iteration at level 5.  Arguments as in
c     pyqn_m1qn3_log.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      include 'm1qn3_log.inc'
      integer*8 n, iv(n_ints)
      double precision rv(n_reals), w(*)
      character*(log_width) text(log_lines)

      integer*8 i, at
      double precision least, most, total

      if (iv(i_verdict) .eq. verdict_blocked) then
         text(1) = 'm1qn3: no update, for the search reached tmax'
      else if (iv(i_scalar) .eq. 0) then
         at = iv(i_at_scale)
         least = w(at)
         most = w(at)
         total = 0d0
         do i = at, at + n - 1
            least = min(least, w(i))
            most = max(most, w(i))
            total = total + w(i)
         end do
         write (text(1), 10) rv(r_delta), least, most, total/dble(n)
      end if
      write (text(2), 20) rv(r_epsilon)
   10 format ('m1qn3: fitting factor ', 1p, d10.3, ', diagonal from ',
     &        d10.3, ' to ', d10.3, ', mean ', d10.3)
   20 format ('m1qn3: stopping criterion ', 1p, d12.5)
      end

      subroutine pyqn_m1qn3_log_end(f, iv, rv, text)
c     The closing lines.  Arguments as in pyqn_m1qn3_log.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      include 'm1qn3_log.inc'
      integer*8 iv(n_ints)
      double precision f, rv(n_reals)
      character*(log_width) text(log_lines)

      integer*8 omode
      logical alone
      double precision t
      character*7 head
      character*64 reason, reasons(-1:7)
      data reasons /
     &   'the simulator failed at every step that was left to try',
     &   'the simulator asked to stop',
     &   'the test on the gradient holds',
     &   'at the start, g is almost zero, or f or g is not finite',
     &   'the line search is blocked on tmax',
     &   'the limit on iterations is reached',
     &   'the limit on simulations is reached',
     &   'the line search stopped on dxmin: is the gradient right?',
     &   '<g,d> is not negative, or <y,s> is not positive'/

      omode = iv(i_omode)
      alone = iv(i_mode) .eq. mode_search
      head = 'm1qn3: '
      if (alone) head = 'mlis3: '

c     Scripts count on two columns for the usual modes.
      if (omode .ge. -9) then
         write (text(1), '(2a, i2)') head, 'output mode is ', omode
      else
         write (text(1), '(2a, i20)') head, 'output mode is ', omode
         call pyqn_m1qn3_squeeze(text(1))
      end if
c     The arguments were refused, or epsg asked for nothing.
      if (iv(i_evaluations) .eq. 0) return

      reason = reasons(max(omode, -1))
      if (alone) then
         if (omode .eq. omode_converged)
     &      reason = 'both conditions of Wolfe hold'
         call pyqn_mlis3_step(iv, rv, t)
         write (text(3), 10) iv(i_evaluations), t
      else
         write (text(3), 20) iv(i_iterations), iv(i_evaluations)
         write (text(5), 30) rv(r_gnorm), rv(r_epsilon)
      end if
      text(2) = head // reason
      write (text(4), 40) head, f
      call pyqn_m1qn3_squeeze(text(3))
      call pyqn_m1qn3_squeeze(text(4))
   10 format ('mlis3: after ', i20, ' simulations, step ', 1p, d15.8)
   20 format ('m1qn3: after ', i20, ' iterations and ', i20,
     &        ' simulations')
   30 format ('m1qn3: norm of g at the last iterate', 1p, d15.8,
     &        ', relative to the first', d12.5)
   40 format (a, 'final value ', 1p, d15.8)
      end

      subroutine pyqn_m1qn3_squeeze(line)
c     Shorten each run of blanks to one: Fortran 77 has no format for an
c     integer in just the room that it needs.
      implicit none
      character*(*) line

      integer i, last

      last = 1
      do i = 2, len(line)
         if (line(i:i) .ne. ' ' .or. line(last:last) .ne. ' ') then
            last = last + 1
            line(last:last) = line(i:i)
         end if
      end do
      if (last .lt. len(line)) line(last + 1:) = ' '
      end
