      subroutine pyqn_e04dgf_tell_user(number, line, fault, text)
c     Print the echo of an option, or name it and say what is wrong.
c
c     number       in  Its line in a file; 0 for a string.
c     line         in  The option.
c     fault, text  in  What pyqn_e04dgf_option made of it.
      implicit none
      integer number
      character*(*) line, text
      integer*8 fault

      include 'e04dgf.inc'
      integer first, last

      if (fault .ne. fault_none) then
         call pyqn_e04dgf_visible(line, first, last)
         if (number .gt. 0) then
            write (*, '(a, i0, 2a)') ' ** Invalid option in line ',
     &         number, ': ', line(first:last)
         else
            write (*, '(2a)') ' ** Invalid option: ', line(first:last)
         end if
         call pyqn_e04dgf_write(' ** '//text(:76))
      else if (text .ne. ' ') then
         call pyqn_e04dgf_write(text)
      end if
      end
