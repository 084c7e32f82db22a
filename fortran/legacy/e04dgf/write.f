      subroutine pyqn_e04dgf_write(line)
c     Print a line on standard output, without its trailing blanks.
      implicit none
      character*(*) line

      integer first, last

      if (line .eq. ' ') then
         write (*, '()')
      else
         call pyqn_e04dgf_visible(line, first, last)
         write (*, '(a)') line(:last)
      end if
      end
