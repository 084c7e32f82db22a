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
