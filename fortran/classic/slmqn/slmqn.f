c     SLMQN for Fortran programs: task.f, and the file slmqn.dat.

      subroutine slmqn(n, m, x, uncon, xl, xu, f, df, wa, lwa, iact,
     &                 factr, iprint, isave, dsave, task)
c     Minimise f(x) subject to xl <= x <= xu: the calling sequence of
c     Q. Ni and Y. Yuan.  Set task to 'START', then call again for as
c     long as it comes back as 'FG', 'FUNC', 'GRAD' or 'NEW_X'.
c
c     n       in      Number of variables, at least 1.
c     m       in      Pairs to keep, at least 1; usually 2 to 10.
c     x       in/out  The start; then the point to evaluate, or the
c                     iterate.
c     uncon   in      True if there are no bounds.
c     xl, xu  in      Bounds, which may be infinite.  Not read if uncon.
c     f       in/out  f(x), to be set after 'FG' and 'FUNC'.
c     df      in/out  Its gradient, to be set after 'FG' and 'GRAD'.
c     wa      in/out  Workspace, to be left alone between calls.
c     lwa     in      Its length, at least (5 + 2m)n + 2m.
c     iact    out     Workspace.
c     factr   in      Stop when f falls by no more than factr times the
c                     machine precision, relative to max(|f|, 1).
c                     Zero turns this test off.
c     iprint  in      Above 0, write slmqn.dat: 1 the result so far, 2 a
c                     line an iteration, 3 more detail.
c     isave,  in/out  The state, which may be read after 'NEW_X':
c     dsave           see slmqn_published.inc.
c     task    in/out  As above; the caller may set 'STOP'.  The run ends
c                     with 'CONV...', 'ABNO...' or 'ERROR...'.
c
c     After 'NEW_X', 'CONV', 'STOP' and a failed search, x, f and df are
c     those of the last iterate.  Nothing is kept outside the arguments.
      implicit none
      integer n, m, lwa, iact(*), iprint, isave(15)
      logical uncon
      double precision x(*), xl(*), xu(*), f, df(*), wa(*), factr
      double precision dsave(15)
      character*60 task

      include 'slmqn_log.inc'
      integer*8 n8, m8, lwa8
      integer count
      logical fresh
      character*(line_length) lines(max_lines)

      n8 = n
      m8 = m
      lwa8 = lwa
      fresh = task(1:5) .eq. 'START'
      call pyqn_slmqn_task(n8, m8, x, uncon, xl, xu, f, df, wa, lwa8,
     &                     iact, factr, iprint, isave, dsave, task,
     &                     lines, count)
      if (count .gt. 0 .and. iprint .eq. 1) then
         call pyqn_slmqn_write(.true., lines(count), 1)
      else if (count .gt. 0 .or. (fresh .and. iprint .gt. 0)) then
         call pyqn_slmqn_write(fresh, lines, count)
      end if
      end

      subroutine pyqn_slmqn_write(fresh, lines, count)
c     Add lines to slmqn.dat.  The file is closed between calls, so it
c     is always up to date, and takes no unit from the program.  If it
c     cannot be written, the run goes on without it.
c
c     fresh         in  Whether to empty the file first.
c     lines, count  in  The text.
      implicit none
      logical fresh
      integer count
      character*(*) lines(*)

      integer unit, status, i, last
      logical taken

      unit = 100
      taken = .true.
      do while (taken)
         unit = unit - 1
         if (unit .lt. 10) return
         inquire (unit, opened=taken)
      end do

c     POSITION is Fortran 90; Fortran 77 has no way to append.
      open (unit, file='slmqn.dat', position='append', iostat=status)
      if (status .ne. 0) return
      if (fresh) then
         rewind (unit, iostat=status)
         endfile (unit, iostat=status)
         rewind (unit, iostat=status)
      end if
      do i = 1, count
         last = len(lines(i))
         do while (last .gt. 1 .and. lines(i)(last:last) .eq. ' ')
            last = last - 1
         end do
         write (unit, '(a)', iostat=status) lines(i)(1:last)
      end do
      close (unit, iostat=status)
      end
