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
