      subroutine pyqn_e04dgf_saved(opt, store)
c     The options that e04dgf, e04djf and e04dkf share between calls.
c
c     opt    in/out  A copy of them.
c     store  in      True to replace them by opt, false to fetch them.
      implicit none
      include 'e04dgf.inc'
      double precision opt(n_options)
      logical store

      double precision kept(n_options)
      logical first
      save kept, first
      data first /.true./

      if (first) call pyqn_e04dgf_defaults(10, 1, kept)
      first = .false.
      if (store) then
         call pyqn_copy(n_options, opt, kept)
      else
         call pyqn_copy(n_options, kept, opt)
      end if
      end
