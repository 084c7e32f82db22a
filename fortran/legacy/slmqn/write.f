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
