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
