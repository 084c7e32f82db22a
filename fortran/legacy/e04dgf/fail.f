      subroutine pyqn_e04dgf_fail(name, code, text, ifail)
c     Return a code in the way that ifail asked for on entry.
c
c     name   in      The routine that the user called.
c     code   in      Its outcome; 0 for success.
c     text   in      The cause, if it is not.
c     ifail  in/out  1 for silence, -1 for a message, 0 for a message
c                    and STOP; then the code.
      implicit none
      character*(*) name
      character*80 text
      integer code, ifail

      if (code .ne. 0 .and. ifail .ne. 1) then
         write (*, '(3a, i0)') ' ** ', name, ' ended with ifail = ',
     &      code
         call pyqn_e04dgf_write(' ** '//text(:76))
         if (ifail .eq. 0) stop 1
      end if
      ifail = code
      end
