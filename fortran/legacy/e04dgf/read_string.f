      subroutine pyqn_e04dgf_read_string(str, opt, inform)
c     The work of e04dkf and e04dka.
c
c     str     in      One option.
c     opt     in/out  The options.
c     inform  out     0, or 5 if the option is invalid.
      implicit none
      include 'e04dgf.inc'
      character*(*) str
      double precision opt(n_options)
      integer inform

      integer*8 fault
      character*80 text

      call pyqn_e04dgf_option(str, opt, fault, text)
      call pyqn_e04dgf_tell_user(0, str, fault, text)
      inform = 0
      if (fault .ne. fault_none) inform = 5
      end
