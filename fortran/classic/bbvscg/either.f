c     What the Fortran lists of 1985 and of 1989 both need.

      subroutine pyqn_bbvscg_write(text, n, x, f, g, iv)
c     Write to its unit the text that pyqn_bbvscg_line gives, if any.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer*8 text, n, iv(n_ints)
      double precision x(n), f, g(n)

      integer unit
      integer*8 k, length
      character*80 line

      unit = int(iv(i_trace_unit))
      if (text .eq. text_iterate) unit = int(iv(i_unit))
      k = 1
      call pyqn_bbvscg_line(text, k, n, x, f, g, iv, length, line)
      do while (length .gt. 0)
         write (unit, '(a)') line(1:length)
         k = k + 1
         call pyqn_bbvscg_line(text, k, n, x, f, g, iv, length, line)
      end do
      end

      logical function pyqn_bbvscg_is_lwork(n, word)
c     Whether an argument could be the length of a workspace for n
c     variables.  It is the eleventh that tells the two lists apart, and
c     the first word of a WORK is seldom so small a positive integer.
      implicit none
      integer n, word

      pyqn_bbvscg_is_lwork = word .ge. 1 .and.
     &                       word/2**10 - 2**14 .le. n
      end
