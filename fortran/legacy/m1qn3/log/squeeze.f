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
