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
