      subroutine pyqn_bbvscg_row(name, row, n, v, line)
c     One row of a vector that is printed four entries to a line.
c
c     name  in   The letter that heads the first row.
c     row   in   The number of the row, from 1.
c     line  out  The text.
      implicit none
      character*1 name
      integer*8 row, n
      double precision v(n)
      character*80 line

      integer*8 i

      write (line, '(6x, 1p, 4e18.9e3)')
     &   (v(i), i = 4*row - 3, min(4*row, n))
      if (row .eq. 1) line(4:6) = name // ' ='
      end
