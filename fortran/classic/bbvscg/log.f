c     The lines that BBVSCG prints, for Fortran and Python alike.

      subroutine pyqn_bbvscg_line(text, k, n, x, f, g, iv, length, line)
c     One line of what the settings ask to be printed at this moment.
c
c     text     in   text_trace after an evaluation; text_limit and
c                   text_iterate after pyqn_bbvscg_advance.
c     k        in   The number of the line, from 1.
c     x, f, g  in   The point evaluated, or the iterate.
c     length   out  The length of the line; 0 if there are fewer than k.
c     line     out  The line.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer*8 text, k, n, iv(n_ints), length
      double precision x(n), f, g(n)
      character*80 line

      integer*8 rows, x_rows, g_rows, iteration

      line = ' '
      rows = (n + 3)/4
      if (text .eq. text_trace) then
         if (k .le. iv(i_trf)) then
            write (line, 10) 'evaluation', iv(i_evaluations) + 1, f
         else if (k .le. iv(i_trf) + iv(i_trg)*rows) then
            call pyqn_bbvscg_row('g', k - iv(i_trf), n, g, line)
         end if
      else if (text .eq. text_limit) then
         if (k .eq. 1 .and. iv(i_status) .eq. status_limit .and.
     &       iv(i_trf) + iv(i_trg) .gt. 0) write (line, 20) iv(i_max)
      else if (iv(i_print_due) .eq. 1) then
         x_rows = 0
         if (iv(i_pfreq) .gt. 0) x_rows = rows
         g_rows = iv(i_grad)*x_rows
         iteration = iv(i_iterations)
         if (iv(i_status) .eq. status_running) iteration = iteration - 1
         if (k .eq. 1) then
            write (line, 10) 'iteration ', iteration, f
         else if (k .le. 1 + x_rows) then
            call pyqn_bbvscg_row('x', k - 1, n, x, line)
         else if (k .le. 1 + x_rows + g_rows) then
            call pyqn_bbvscg_row('g', k - 1 - x_rows, n, g, line)
         end if
      end if

      length = len(line)
      do while (length .gt. 0)
         if (line(length:length) .ne. ' ') return
         length = length - 1
      end do

   10 format (1x, a, i10, '   f =', 1p, e24.15e3)
   20 format (' stopped: the limit on evaluations is MAX =', i10)
      end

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
