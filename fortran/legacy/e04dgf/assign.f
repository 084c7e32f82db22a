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
