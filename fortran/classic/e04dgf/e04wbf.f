      subroutine e04wbf(rname, cwsav, lcwsav, lwsav, llwsav, iwsav,
     &                  liwsav, rwsav, lrwsav, ifail)
c     Prepare the arrays of e04dga, with every option at its default.
c
c     rname   in      'E04DGA' or 'E04DG', in any case.
c     cwsav, lwsav, iwsav, rwsav
c             out     The arrays.
c     lcwsav, llwsav, liwsav, lrwsav
c             in      Their lengths: at least 1, 120, 610 and 475.
c     ifail   in/out  As in e04dgf; then 1 for a bad name or length.
      implicit none
      character*(*) rname
      integer lcwsav, llwsav, liwsav, lrwsav, iwsav(*), ifail
      character*80 cwsav(*)
      logical lwsav(*)
      double precision rwsav(*)

      include 'e04dgf.inc'
      character*80 text
      character*16 name
      integer code, length

      code = 1
      call pyqn_e04dgf_words(rname, name, length)
      if (name .ne. 'E04DGA' .and. name .ne. 'E04DG') then
         text = 'rname must be E04DGA: this library has no other '//
     &          'routine to prepare.'
      else if (lcwsav .lt. 1 .or. llwsav .lt. 120 .or.
     &         liwsav .lt. 610 .or. lrwsav .lt. 475) then
         text = 'lcwsav, llwsav, liwsav and lrwsav must be at least '//
     &          '1, 120, 610 and 475.'
      else
         code = 0
         text = ' '
         cwsav(1) = 'E04DGA'
         lwsav(1) = .true.
         iwsav(1) = initialized
         call pyqn_e04dgf_defaults(0, 0, rwsav)
      end if
      call pyqn_e04dgf_fail('e04wbf', code, text, ifail)
      end
