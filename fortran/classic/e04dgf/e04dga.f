c     The twins of e04dgf.f for threads: the options lie in the caller's
c     arrays.

      subroutine e04dga(n, objfun, iter, objf, objgrd, x, iwork, work,
     &                  iuser, ruser, lwsav, iwsav, rwsav, ifail)
c     e04dgf for threads: the options are those that e04wbf, e04dja and
c     e04dka have left in lwsav, iwsav and rwsav, which are only read.
      implicit none
      integer n, iter, iwork(*), iuser(*), iwsav(610), ifail
      double precision objf, objgrd(*), x(*), work(*), ruser(*)
      double precision rwsav(475)
      logical lwsav(120)
      external objfun

      include 'e04dgf.inc'
      character*80 text
      integer code

      logical pyqn_e04dgf_ready
      external pyqn_e04dgf_ready

c     The published list has iwork, but the method needs none.
      if (.false.) iwork(1) = 0
      iter = 0
      code = ifail_input
      if (pyqn_e04dgf_ready(lwsav, iwsav, text)) then
         call pyqn_e04dgf_solve(n, objfun, iter, objf, objgrd, x, work,
     &                          iuser, ruser, rwsav, code, text)
      end if
      call pyqn_e04dgf_fail('e04dga', code, text, ifail)
      end

      subroutine e04dka(str, lwsav, iwsav, rwsav, inform)
c     Set one option of e04dga, in the arrays that e04wbf prepared.
c     inform is 0, or 5 if the option is invalid.
      implicit none
      character*(*) str
      logical lwsav(120)
      integer iwsav(610), inform
      double precision rwsav(475)

      character*80 text

      logical pyqn_e04dgf_ready
      external pyqn_e04dgf_ready

      if (pyqn_e04dgf_ready(lwsav, iwsav, text)) then
         call pyqn_e04dgf_read_string(str, rwsav, inform)
      else
         inform = -1
         call pyqn_e04dgf_fail('e04dka', 5, text, inform)
      end if
      end

      subroutine e04dja(ioptns, lwsav, iwsav, rwsav, inform)
c     Read options of e04dga from the unit ioptns, into the arrays that
c     e04wbf prepared.  inform is as in pyqn_e04dgf_read_file.
      implicit none
      integer ioptns
      logical lwsav(120)
      integer iwsav(610), inform
      double precision rwsav(475)

      character*80 text

      logical pyqn_e04dgf_ready
      external pyqn_e04dgf_ready

      if (pyqn_e04dgf_ready(lwsav, iwsav, text)) then
         call pyqn_e04dgf_read_file(ioptns, rwsav, inform)
      else
         inform = -1
         call pyqn_e04dgf_fail('e04dja', 5, text, inform)
      end if
      end

      logical function pyqn_e04dgf_ready(lwsav, iwsav, text)
c     Whether e04wbf has prepared these arrays.
c
c     lwsav, iwsav  in   The user's arrays.
c     text          out  What to say if it has not.
      implicit none
      logical lwsav(120)
      integer iwsav(610)
      character*80 text

      include 'e04dgf.inc'

      text = 'Call e04wbf first, with the same lwsav, iwsav and rwsav.'
      pyqn_e04dgf_ready = iwsav(1) .eq. initialized .and. lwsav(1)
      end
