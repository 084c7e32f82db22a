      subroutine pyqn_m1qn3_print(io, head, line)
c     Write head, then line without its trailing blanks, on unit io.
      implicit none
      integer io
      character*(*) head, line

      integer last

      last = len(line)
      do while (last .gt. 1 .and. line(last:last) .eq. ' ')
         last = last - 1
      end do
      write (io, '(2a)') head, line(1:last)
      end
