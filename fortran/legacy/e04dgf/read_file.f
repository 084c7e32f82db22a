      subroutine pyqn_e04dgf_read_file(unit, opt, inform)
c     The work of e04djf and e04dja.  The unit is left after End.
c
c     unit    in      The unit of the options file.
c     opt     in/out  The options.  Every valid line takes effect.
c     inform  out     0; 1 if the unit cannot be read; 2 if there is no
c                     End; 3 if no Begin; 5 if a line is invalid.
      implicit none
      include 'e04dgf.inc'
      integer unit, inform
      double precision opt(n_options)

      character*1024 line
      character*80 text
      integer*8 place, fault
      integer number, status
      logical there

      inquire (unit=unit, opened=there, iostat=status)
      if (status .eq. 0 .and. .not. there) then
c        READ would open fort.<unit>, and create it if it is missing.
         write (text, '(a, i0)') 'fort.', unit
         inquire (file=text, exist=there)
         if (.not. there) status = 1
      end if

      inform = 0
      number = 0
      place = file_before
      do while (status .eq. 0 .and. place .ne. file_after)
         read (unit, '(a)', iostat=status) line
         if (status .eq. 0) then
            number = number + 1
            call pyqn_e04dgf_file_line(line, place, opt, fault, text)
            call pyqn_e04dgf_tell_user(number, line, fault, text)
            if (fault .ne. fault_none) inform = 5
         end if
      end do

      if (status .gt. 0) then
         inform = 1
         write (*, 100) unit, 'is not open for formatted reading.'
      else if (place .eq. file_inside) then
         inform = 2
         write (*, 100) unit, 'has no line End.'
      else if (place .eq. file_before) then
         inform = 3
         write (*, 100) unit, 'has no line Begin, in ASCII or UTF-8.'
      end if

  100 format (' ** The options file on unit ', i0, 1x, a)
      end
