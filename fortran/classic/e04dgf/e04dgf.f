c     e04dgf and the two routines that set its options, which they save.

      subroutine e04dgf(n, objfun, iter, objf, objgrd, x, iwork, work,
     &                  iuser, ruser, ifail)
c     Minimize a smooth function of n variables without constraints,
c     under the options set by e04djf and e04dkf.  See docs/e04dgf.md.
c
c     n             in      The number of variables, at least 1.
c     objfun        in      Called as objfun(mode, n, x, objf, objgrd,
c                           nstate, iuser, ruser).
c     iter          out     The number of iterations.
c     objf, objgrd  out     F and its gradient at x.
c     x             in/out  The start; then the last iterate.
c     iwork, work           Workspace of n + 1 and 13 n entries.
c     iuser, ruser          Passed to objfun.
c     ifail         in/out  What to do on an error; then the exit code.
      implicit none
      integer n, iter, iwork(*), iuser(*), ifail
      double precision objf, objgrd(*), x(*), work(*), ruser(*)
      external objfun

      include 'e04dgf.inc'
      double precision opt(n_options)
      character*80 text
      integer code

c     The published list has iwork, but the method needs none.
      if (.false.) iwork(1) = 0
      call pyqn_e04dgf_saved(opt, .false.)
      call pyqn_e04dgf_solve(n, objfun, iter, objf, objgrd, x, work,
     &                       iuser, ruser, opt, code, text)
      call pyqn_e04dgf_fail('e04dgf', code, text, ifail)
      end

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
