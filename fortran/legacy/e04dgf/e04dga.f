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

      character*80 text
      integer code

      logical pyqn_e04dgf_ready
      external pyqn_e04dgf_ready

c     The published list has iwork, but the method needs none.
      if (.false.) iwork(1) = 0
      iter = 0
      code = 9
      if (pyqn_e04dgf_ready(lwsav, iwsav, text)) then
         call pyqn_e04dgf_solve(n, objfun, iter, objf, objgrd, x, work,
     &                          iuser, ruser, rwsav, code)
         call pyqn_e04dgf_message(code, text)
      end if
      call pyqn_e04dgf_fail('e04dga', code, text, ifail)
      end
