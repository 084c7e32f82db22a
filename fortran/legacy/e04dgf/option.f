      subroutine pyqn_e04dgf_option(line, opt, fault, text)
c     Obey one option.  Every string, line of a file and Python keyword
c     comes through here.
c
c     line   in      The option; a blank line or a comment does nothing.
c     opt    in/out  The options; unchanged if there is a fault.
c     fault  out     A fault_ code.
c     text   out     The cause of the fault; else the echo that List
c                    asks for; else blank.
      implicit none
      include 'e04dgf.inc'
      character*(*) line
      double precision opt(n_options)
      integer*8 fault
      character*80 text

      character*256 words
      integer length, split, first, last
      integer*8 key

      fault = fault_none
      text = ' '
      call pyqn_e04dgf_words(line, words, length)
      if (length .eq. 0) return
      if (length .eq. len(words)) then
         fault = fault_value
         text = 'this is too long for an option'
         return
      end if

c     The value begins at the first item that is no word.  If the name
c     is then unknown, a word such as YES may be the value.
      split = length + 1
      last = 0
      do first = length, 2, -1
         if (words(first:first) .eq. ' ') then
            last = max(last, first)
            if (llt(words(first+1:first+1), 'A')) split = first
         end if
      end do
      call pyqn_e04dgf_keyword(words(:split-1), key, text)
      if (key .eq. 0 .and. split .gt. length .and. last .gt. 0) then
         split = last
         call pyqn_e04dgf_keyword(words(:split-1), key, text)
c        A misspelt last word is not a bad value.
         if (index(line, '=') .eq. 0 .and. words(split+1:) .ne. 'YES'
     &       .and. words(split+1:) .ne. 'NO') then
            key = 0
            text = 'no option has this name'
         end if
      end if
      if (key .eq. 0) then
         fault = fault_keyword
         return
      end if

      if (split .gt. length) then
         call pyqn_e04dgf_assign(key, ' ', opt, text)
      else
         call pyqn_e04dgf_assign(key, words(split+1:length), opt, text)
      end if
      if (text .ne. ' ') then
         fault = fault_value
      else if (opt(o_list) .gt. 0d0) then
         call pyqn_e04dgf_visible(line, first, last)
         text(7:) = line(first:last)
      end if
      end
