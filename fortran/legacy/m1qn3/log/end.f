      subroutine pyqn_m1qn3_log_end(f, iv, rv, text)
c     The closing lines.  Arguments as in pyqn_m1qn3_log.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'legacy/m1qn3/m1qn3_log.inc'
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
         if (omode .eq. 1) reason = 'both conditions of Wolfe hold'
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
