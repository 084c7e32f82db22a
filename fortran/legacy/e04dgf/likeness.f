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
