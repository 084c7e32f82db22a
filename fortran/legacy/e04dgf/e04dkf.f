      subroutine e04dkf(str)
c     Set one option of e04dgf.  An invalid one is named, and ignored.
      implicit none
      character*(*) str

      include 'e04dgf.inc'
      double precision opt(n_options)
      integer inform

      call pyqn_e04dgf_saved(opt, .false.)
      call pyqn_e04dgf_read_string(str, opt, inform)
      call pyqn_e04dgf_saved(opt, .true.)
      end
