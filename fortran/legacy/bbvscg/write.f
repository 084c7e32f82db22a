      subroutine pyqn_bbvscg_write(text, n, x, f, g, iv)
c     Write to its unit the text that pyqn_bbvscg_line gives, if any.
      implicit none
      include 'bbvscg/bbvscg.inc'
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
