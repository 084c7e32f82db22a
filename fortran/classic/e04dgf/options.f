c     The options of e04dgf, from text to the values of a run.  They are
c     re-entrant, and serve Python too.

      subroutine pyqn_e04dgf_defaults(level, list, opt)
c     Give every option its default.
c
c     level, list  in   The default Print Level, and 1 for List.
c     opt          out  The options.  Most are marked by a value out of
c                       range, for pyqn_e04dgf_settle to replace.
      implicit none
      include 'e04dgf.inc'
      integer level, list
      double precision opt(n_options)

      integer*8 k

      do k = 1, n_options
         opt(k) = -2d0
      end do
      opt(o_usual_print) = level
      opt(o_usual_list) = list
      opt(o_list) = list
      opt(o_has_estimate) = 0d0
      end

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

      logical pyqn_e04dgf_arithmetic
      external pyqn_e04dgf_arithmetic

      fault = fault_none
      text = ' '
      call pyqn_e04dgf_words(line, words, length)
      if (length .eq. 0) return
      if (length .eq. len(words)) then
         fault = fault_value
         text = 'this is too long for an option'
         return
      end if
      if (index('0123456789.', words(length:length)) .gt. 0) then
         if (pyqn_e04dgf_arithmetic(line)) then
            fault = fault_value
            text = '"*" opens a comment: the value must be one '//
     &             'finite number, such as 1.0D6'
            return
         end if
      end if
      call pyqn_e04dgf_join('YES', words, length)
      call pyqn_e04dgf_join('NO', words, length)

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

      logical function pyqn_e04dgf_arithmetic(line)
c     Whether the "*" after a number was meant as a product or a power.
c     It was if an operand follows: a number, a bracket or n.  But a
c     lone "*" between blanks may open a comment such as "100 is slow".
      implicit none
      character*(*) line

      character*64 rest
      character next
      integer star, at, length
      logical lone

      pyqn_e04dgf_arithmetic = .false.
      star = index(line, '*')
      if (star .le. 1 .or. star .eq. len(line)) return
      at = star + 1
      if (line(at:at) .eq. '*' .and. at .lt. len(line)) at = at + 1
      lone = lle(line(star-1:star-1), ' ') .and.
     &       lle(line(star+1:star+1), ' ')

      call pyqn_e04dgf_words(line(at:), rest, length)
      at = 1
      do while (at .lt. length .and. index('+-. ', rest(at:at)) .gt. 0)
         at = at + 1
      end do
      if (rest(at:at) .eq. 'N') then
         if (index(' +-/', rest(at+1:at+1)) .eq. 0) return
      else if (index('0123456789(', rest(at:at)) .eq. 0) then
         return
      end if

      at = at + index(rest(at:), ' ')
      next = rest(min(at, len(rest)):)
      pyqn_e04dgf_arithmetic = .not. (lone .and. lge(next, 'A'))
      end

      subroutine pyqn_e04dgf_join(value, words, length)
c     Blanks do not count in a value that is a word: if the last words
c     spell it, make them one.
c
c     words, length  in/out  As from pyqn_e04dgf_words.
      implicit none
      character*(*) value, words
      integer length

      integer at, k

      at = length
      do k = len(value), 1, -1
         if (words(at:at) .eq. ' ') at = at - 1
         if (at .lt. 2 .or. words(at:at) .ne. value(k:k)) return
         at = at - 1
      end do
      if (words(at:at) .ne. ' ') return
      words(at+1:) = value
      length = at + len(value)
      end

      subroutine pyqn_e04dgf_keyword(given, key, reason)
c     Find the option that some words name.
c
c     given   in   Words in upper case, with single blanks between them.
c     key     out  A slot of opt or a key_ code; 0 if there is no one.
c     reason  out  If there is not, why.
      implicit none
      character*(*) given, reason
      integer*8 key

      include 'e04dgf.inc'
      integer count
      parameter (count = 20)
      character*36 names(count)
      integer*8 keys(count)
      integer k, likeness
      logical ambiguous

      integer pyqn_e04dgf_likeness
      external pyqn_e04dgf_likeness

      data (names(k), keys(k), k = 1, count) /
     &   'DEFAULTS', key_defaults,
     &   'ESTIMATED OPTIMAL FUNCTION VALUE', o_estimate,
     &   'FUNCTION PRECISION', o_precision,
     &   'ITERATION LIMIT', o_iterations,
     &   'ITERATIONS LIMIT', o_iterations,
     &   'ITERS', o_iterations,
     &   'ITNS', o_iterations,
     &   'LINESEARCH TOLERANCE', o_linesearch,
     &   'LINE SEARCH TOLERANCE', o_linesearch,
     &   'LIST', key_list,
     &   'NO LIST', key_nolist,
     &   'MAXIMUM STEP LENGTH', o_max_step,
     &   'OPTIMALITY TOLERANCE', o_optimality,
     &   'PRINT LEVEL', o_print,
     &   'START OBJECTIVE CHECK AT VARIABLE', o_first_check,
     &   'STOP OBJECTIVE CHECK AT VARIABLE', o_last_check,
     &   'VERIFY', key_verify,
     &   'VERIFY GRADIENTS', key_verify,
     &   'VERIFY OBJECTIVE GRADIENTS', key_verify,
     &   'VERIFY LEVEL', o_verify /

      key = 0
      ambiguous = .false.
      do k = 1, count
         likeness = pyqn_e04dgf_likeness(given, names(k))
         if (likeness .eq. 2) then
            key = keys(k)
            return
         else if (likeness .eq. 1 .and. key .eq. 0) then
            key = keys(k)
         else if (likeness .eq. 1 .and. keys(k) .ne. key) then
c           A shortened Verify sets the level like the others.
            if (keys(k) .ne. o_verify) ambiguous = .true.
         end if
      end do

      if (key .eq. 0) reason = 'no option has this name'
      if (ambiguous) then
         key = 0
         reason = 'more than one option begins like this'
      end if
      end

      integer function pyqn_e04dgf_likeness(given, name)
c     How well the words given fit the name of an option: 2 if they
c     differ in blanks alone, 1 if words are shortened or dropped from
c     the end, and otherwise 0.
c
c     given  in  Words in upper case, with single blanks between them.
c     name   in  The same, padded with at least two blanks.
      implicit none
      character*(*) given, name

      integer i, k

      pyqn_e04dgf_likeness = 2
      k = 1
      do i = 1, len(given)
         if (given(i:i) .ne. ' ' .and. pyqn_e04dgf_likeness .eq. 2) then
            if (name(k:k) .eq. ' ') k = k + 1
            if (given(i:i) .ne. name(k:k)) pyqn_e04dgf_likeness = 1
            k = k + 1
         end if
      end do
      if (pyqn_e04dgf_likeness .eq. 2) then
         if (name(k:) .eq. ' ') return
      end if

      pyqn_e04dgf_likeness = 0
      k = 1
      do i = 1, len(given)
         if (given(i:i) .eq. ' ') then
            k = k + index(name(k:), ' ') - 1
         else
            if (name(k:k) .eq. ' ') k = k + 1
            if (given(i:i) .ne. name(k:k)) return
            k = k + 1
         end if
      end do
      pyqn_e04dgf_likeness = 1
      end

      subroutine pyqn_e04dgf_assign(key, item, opt, reason)
c     Give an option its value.
c
c     key     in      The option, from pyqn_e04dgf_keyword.
c     item    in      The value in upper case; blank if there is none.
c     opt     in/out  The options; unchanged if the value is refused.
c     reason  out     Why it is refused; blank if it is not.
      implicit none
      include 'e04dgf.inc'
      integer*8 key
      character*(*) item, reason
      double precision opt(n_options)

      integer*8 slot
      double precision value
      logical valid

      reason = ' '
      slot = key
      if (key .eq. key_verify) slot = o_verify

      if (slot .lt. 0) then
         if (item .ne. ' ') then
            reason = 'this option takes no value'
         else if (key .eq. key_defaults) then
            call pyqn_e04dgf_defaults(nint(opt(o_usual_print)),
     &                                nint(opt(o_usual_list)), opt)
         else if (key .eq. key_list) then
            opt(o_list) = 1d0
         else
            opt(o_list) = 0d0
         end if
      else if ((key .eq. key_verify .and. item .eq. ' ') .or.
     &         (slot .eq. o_verify .and. item .eq. 'YES')) then
         opt(o_verify) = 1d0
      else if (slot .eq. o_verify .and. item .eq. 'NO') then
         opt(o_verify) = -1d0
      else if (item .eq. ' ') then
         reason = 'this option needs a value'
      else
         call pyqn_e04dgf_number(item, value, valid)
         if (.not. valid) then
            reason = 'the value must be one finite number, '//
     &               'such as 20, 0.5 or 1.0D-6'
         else if (slot .ge. o_iterations .and.
     &            abs(value - aint(value)) .gt. 0d0) then
            reason = 'the value must be a whole number'
         else
            opt(slot) = value
            if (slot .eq. o_estimate) opt(o_has_estimate) = 1d0
         end if
      end if
      end

      subroutine pyqn_e04dgf_number(item, value, valid)
c     Read a finite number in I, F, E or D form.
c
c     item   in   One item, in upper case.
c     value  out  The number, if there is one.
c     valid  out  Whether there is.
c
c     The form is checked first, because READ takes "1,5" for 1.
      implicit none
      character*(*) item
      double precision value
      logical valid

      integer i, status
      logical digits, point, exponent
      character c, previous

      logical pyqn_finite
      external pyqn_finite

      value = 0d0
      valid = .false.
      digits = .false.
      point = .false.
      exponent = .false.
      previous = 'E'
      do i = 1, len(item)
         c = item(i:i)
         if (index('0123456789', c) .gt. 0) then
            digits = .true.
         else if (index('+-', c) .gt. 0) then
            if (index('ED', previous) .eq. 0) return
         else if (c .eq. '.') then
            if (point .or. exponent) return
            point = .true.
         else if (index('ED', c) .gt. 0) then
            if (exponent .or. .not. digits) return
            exponent = .true.
            digits = .false.
         else
            return
         end if
         previous = c
      end do
      if (.not. digits) return
      read (item, *, iostat=status) value
      if (status .eq. 0) valid = pyqn_finite(value)
      end

      subroutine pyqn_e04dgf_visible(line, first, last)
c     Find the part of a line that is worth printing.
c
c     line         in   Any text of one character or more.
c     first, last  out  Its first and last visible ASCII characters.
      implicit none
      character*(*) line
      integer first, last

      integer i

      first = 0
      last = 1
      do i = 1, len(line)
         if (lgt(line(i:i), ' ') .and. lle(line(i:i), '~')) then
            if (first .eq. 0) first = i
            last = i
         end if
      end do
      first = max(first, 1)
      end

      subroutine pyqn_e04dgf_settle(n, given, opt)
c     Work out the options of one run.
c
c     given  in   The options as they were set.
c     opt    out  The same, with defaults for those out of range.
      implicit none
      include 'e04dgf.inc'
      integer*8 n
      double precision given(n_options), opt(n_options)

      include 'precision.inc'
      double precision count

      call pyqn_copy(n_options, given, opt)
      count = dble(n)
      if (opt(o_precision) .lt. roundoff .or. opt(o_precision) .ge. 1d0)
     &   opt(o_precision) = roundoff**0.9d0
      if (opt(o_optimality) .lt. opt(o_precision) .or.
     &    opt(o_optimality) .ge. 1d0)
     &   opt(o_optimality) = opt(o_precision)**0.8d0
      if (opt(o_linesearch) .lt. 0d0 .or. opt(o_linesearch) .ge. 1d0)
     &   opt(o_linesearch) = 0.9d0
      if (opt(o_max_step) .le. 0d0) opt(o_max_step) = 1d20
      if (opt(o_iterations) .lt. 0d0)
     &   opt(o_iterations) = max(50d0, 5*count)
      if (opt(o_print) .lt. 0d0) opt(o_print) = opt(o_usual_print)
      if (abs(opt(o_verify)) .gt. 1d0) opt(o_verify) = 0d0
      if (opt(o_last_check) .lt. 1d0 .or. opt(o_last_check) .gt. count)
     &   opt(o_last_check) = count
      if (opt(o_first_check) .lt. 1d0 .or.
     &    opt(o_first_check) .gt. opt(o_last_check))
     &   opt(o_first_check) = 1d0
c     These two must fit a default INTEGER.
      opt(o_iterations) = min(opt(o_iterations), 2147483647d0)
      opt(o_print) = min(opt(o_print), 2147483647d0)
      end
