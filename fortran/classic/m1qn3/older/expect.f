c     How the lists without normtype notice a call for another version.

      subroutine pyqn_m1qn3_expect_impres(version, impres)
c     Stop the program if argument 12 is text, and so a normtype.
c
c     version  in  That of this library.
      implicit none
      character*(*) version
      integer impres

      logical pyqn_is_text
      external pyqn_is_text

      if (pyqn_is_text(impres)) call pyqn_misfit('m1qn3', version,
     &   'argument 12 is a normtype: the call is for a later version',
     &   '--m1qn3 3.3, or --m1qn3 3.2 (reverse is a LOGICAL)')
      end

      subroutine pyqn_m1qn3_expect_sizes(version, n, niter, nsim, ndz,
     &   flags)
c     The lists of 2.0 and 3.0 part after imode.  With the wrong one,
c     outputs and workspace stand where the limits and ndz should.  One
c     bad number may be a slip, which gives omode = 2 and a warning.
c
c     version  in  That of this library.
c     flags    in  Those for the other list.
      implicit none
      character*(*) version, flags
      integer n, niter, nsim, ndz

      logical no_limit, no_room
      character*(*) sign
      parameter (sign = 'niter, nsim or the length of the workspace '//
     &   'is impossible: the call may be for another version')

      no_limit = niter .lt. 1 .or. nsim .lt. 1
      no_room = ndz/5 .lt. n
      if (ndz .lt. 1 .or. (no_limit .and. no_room)) then
         call pyqn_misfit('m1qn3', version, sign, flags)
      else if (no_limit .or. no_room) then
         call pyqn_suspect('m1qn3', version, sign, flags)
      end if
      end
