      subroutine pyqn_e04dgf_visible(line, first, last)
c     Find the part of a line that is worth printing.
c
c     line         in   Any text of one character or more.
c     first, last  out  Its first and last visible ASCII characters.
      implicit none
      character*(*) line
      integer first, last

      integer i

      first = 0
      last = 1
      do i = 1, len(line)
         if (lgt(line(i:i), ' ') .and. lle(line(i:i), '~')) then
            if (first .eq. 0) first = i
            last = i
         end if
      end do
      first = max(first, 1)
      end
