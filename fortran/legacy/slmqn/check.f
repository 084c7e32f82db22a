      subroutine pyqn_slmqn_check(n, m, x, uncon, xl, xu, lwa, factr,
     &                            iv, task)
c     Set task to 'ERROR: ...' if the input is wrong.  The vectors are
c     checked at the start; the rest, which is cheap, at every call.
c
c     iv    in      ISAVE.
c     task  in/out  Unchanged if all is well.
c
c     The other arguments are those of slmqn, and are only read.
      implicit none
      include 'slmqn/published/slmqn_published.inc'
      integer*8 n, m, lwa, iv(n_ints)
      logical uncon
      double precision x(*), xl(*), xu(*), factr
      character*60 task

      include 'precision.inc'
      integer*8 i
      double precision words
      logical begun, follows

      words = (dble(n_vectors) + 2d0*dble(m))*dble(n) + 2d0*dble(m)
      begun = iv(i_m) .eq. min(m, n) .and. iv(i_updates) .ge. 0 .and.
     &        iv(i_distributed) .eq. 0 .and.
     &        (uncon .eqv. iv(i_bounded) .eq. 0)
      if (task(1:2) .eq. 'FG' .or. task(1:4) .eq. 'FUNC') then
         follows = iv(i_phase) .eq. ph_value
      else if (task(1:4) .eq. 'GRAD') then
         follows = iv(i_phase) .eq. ph_gradient
      else if (task(1:5) .eq. 'NEW_X') then
         follows = iv(i_phase) .eq. ph_test
      else
         follows = task(1:5) .eq. 'START' .or. task(1:4) .eq. 'STOP'
      end if

      if (n .lt. 1) then
         task = 'ERROR: N IS LESS THAN 1'
      else if (m .lt. 1) then
         task = 'ERROR: M IS LESS THAN 1'
      else if (dble(lwa) .lt. words) then
         write (task, '(a, f21.0)')
     &      'ERROR: LWA IS LESS THAN (5+2M)N+2M =', words
      else if (.not. (factr .ge. 0d0)) then
         task = 'ERROR: FACTR IS NEGATIVE OR NOT A NUMBER'
      else if (.not. follows) then
         task = 'ERROR: TASK IS NOT START, STOP OR WHAT SLMQN RETURNED'
      else if (.not. begun) then
         task = 'ERROR: NO START, OR M, UNCON OR ISAVE CHANGED SINCE'
      end if

      i = 0
      do while (task(1:5) .eq. 'START' .and. i .lt. n)
         i = i + 1
         if (.not. (abs(x(i)) .le. largest)) then
            write (task, 10) 'X(I) IS NOT FINITE', i
         else if (.not. uncon) then
            if (xl(i) .gt. xu(i)) then
               write (task, 10) 'XL(I) IS ABOVE XU(I)', i
            else if (.not. (xl(i) .le. largest)) then
               write (task, 10) 'XL(I) IS NAN OR +INFINITY', i
            else if (.not. (xu(i) .ge. -largest)) then
               write (task, 10) 'XU(I) IS NAN OR -INFINITY', i
            end if
         end if
      end do
   10 format ('ERROR: ', a, ' FOR I =', i11)
      end
