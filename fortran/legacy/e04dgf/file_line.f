      subroutine pyqn_e04dgf_file_line(line, place, opt, fault, text)
c     Take the next line of an options file.  Only those between Begin
c     and End are options, so the file may hold other data too.
c
c     place  in/out  A file_ code; file_before at the first line.
c
c     The other arguments are those of pyqn_e04dgf_option.
      implicit none
      include 'e04dgf.inc'
      character*(*) line
      integer*8 place, fault
      double precision opt(n_options)
      character*80 text

      character*8 words
      integer length

      fault = fault_none
      text = ' '
      call pyqn_e04dgf_words(line, words, length)
      if (place .eq. file_before) then
         if (words(:6) .eq. 'BEGIN') place = file_inside
      else if (words(:4) .eq. 'END') then
         place = file_after
      else
         call pyqn_e04dgf_option(line, opt, fault, text)
      end if
      end
