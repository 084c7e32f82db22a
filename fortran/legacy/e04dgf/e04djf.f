      subroutine e04djf(ioptns, inform)
c     Read options of e04dgf from the unit ioptns.  The values of inform
c     are those of pyqn_e04dgf_read_file.
      implicit none
      integer ioptns, inform

      include 'e04dgf.inc'
      double precision opt(n_options)

      call pyqn_e04dgf_saved(opt, .false.)
      call pyqn_e04dgf_read_file(ioptns, opt, inform)
      call pyqn_e04dgf_saved(opt, .true.)
      end
