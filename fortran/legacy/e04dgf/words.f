      subroutine pyqn_e04dgf_words(line, words, length)
c     Reduce a line to its items, in upper case, each followed by one
c     blank.  A comment is dropped.  Blanks and "=" separate items, and
c     so does what editors leave unseen: tabs, line ends, an end-of-file
c     mark, and in UTF-8 a byte-order mark or a no-break space.
c
c     line    in   Any text.
c     words   out  The items.
c     length  out  The place of the last item's last character; 0 if
c                  there is none, and len(words) if they do not fit.
      implicit none
      character*(*) line, words
      integer length

      integer i, next, code, skip

      words = ' '
      length = 0
      next = 1
      i = 1
      do while (i .le. len(line))
         if (line(i:i) .eq. '*') return
         code = ichar(line(i:i))
         skip = 0
         if (line(i:i) .eq. ' ' .or. line(i:i) .eq. '=' .or.
     &       (code .ge. 9 .and. code .le. 13) .or. code .eq. 26) then
            skip = 1
         else if (line(i:min(i+1, len(line))) .eq.
     &            char(194)//char(160)) then
            skip = 2
         else if (line(i:min(i+2, len(line))) .eq.
     &            char(239)//char(187)//char(191)) then
            skip = 3
         end if

         if (skip .gt. 0) then
            if (length .gt. 0) next = length + 2
         else if (next .ge. len(words)) then
            length = len(words)
            return
         else
            if (code .ge. ichar('a') .and. code .le. ichar('z'))
     &         code = code - ichar('a') + ichar('A')
            words(next:next) = char(code)
            length = next
            next = next + 1
         end if
         i = i + max(skip, 1)
      end do
      end
