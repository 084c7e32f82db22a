      subroutine pyqn_m1qn3_advance(n, impres, every, indic, iv, rv, w,
     &   f, g, x)
c     The core in the terms of the manual: run it until it has a request
c     or something to print.
c
c     impres  in      Notes are passed over if it is less than 1.
c     every   in      imode(3).
c     indic   in/out  The simulator's answer, if it was called.  On
c                     return its task, 1 or 4, or 0 if it has none.
c     The other arguments are those of pyqn_m1qn3.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 n, every, iv(n_ints)
      integer impres, indic
      double precision rv(n_reals), w(*), f, g(*), x(*)

      logical idle, pyqn_m1qn3_due
      external pyqn_m1qn3_due, pyqn_m1qn3_exact

      if (iv(i_request) .eq. ask_values) then
         iv(i_indic) = indic
      else if (pyqn_m1qn3_due(iv, every)) then
         if (indic .eq. 0) call pyqn_m1qn3_stop(iv, 0)
      end if

      idle = .true.
      do while (idle)
         call pyqn_m1qn3(pyqn_m1qn3_exact, n, x, f, g, iv, rv, w)
         indic = 0
         if (iv(i_request) .eq. ask_values) indic = 4
         if (pyqn_m1qn3_due(iv, every)) indic = 1
         idle = iv(i_request) .eq. ask_note .and. indic .eq. 0 .and.
     &          impres .lt. 1
      end do
      end
