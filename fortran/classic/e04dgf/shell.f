c     What calls a Fortran program's objfun, reads its options file,
c     prints for it and stops it.

      subroutine pyqn_e04dgf_solve(n, objfun, iter, objf, objgrd, x,
     &   work, iuser, ruser, given, code, text)
c     The loop of e04dgf and e04dga, whose arguments these are but for:
c
c     given  in   The options.
c     code   out  The value for ifail.
c     text   out  The same in words.
      implicit none
      include 'methods/plma/plma.inc'
      include 'e04dgf.inc'
      integer n, iter, iuser(*), code
      double precision objf, objgrd(n), x(n), work(n, 13), ruser(*)
      double precision given(n_options)
      character*80 text
      external objfun, x04abf

      integer*8 xt, gt
      parameter (xt = n_columns + 1, gt = n_columns + 2)
      integer*8 size, iv(n_ints), job(n_job), page, j
      double precision rv(n_reals), opt(n_options), chk(n_check), ft
      character*80 lines(page_lines)
      integer mode, nstate, count, k

      iter = 0
      code = ifail_input
      text = 'n must be at least 1.'
      if (n .lt. 1) return

      size = n
      call pyqn_e04dgf_settle(size, given, opt)
      do j = 1, n_job
         job(j) = 0
      end do
c     These are returned if objfun stops the run in its first call.
      ft = 0d0
      do j = 1, size
         objgrd(j) = 0d0
         work(j, gt) = 0d0
      end do
      call pyqn_copy(size, x, work(1, xt))

      mode = 2
      nstate = 1
      do while (job(j_stage) .ne. stage_done)
         call objfun(mode, n, work(1, xt), ft, work(1, gt), nstate,
     &               iuser, ruser)
         nstate = 0
         call pyqn_e04dgf_step(size, x, objgrd, ft, work(1, gt),
     &      work(1, xt), work, iv, rv, opt, job, chk, mode)
         page = 1
         do while (page .gt. 0)
            call pyqn_e04dgf_page(size, x, objgrd, rv, opt, job, chk,
     &                            page, lines, count)
            do k = 1, count
               call pyqn_e04dgf_write(x04abf, lines(k))
            end do
         end do
      end do
      iter = int(job(j_iter))
      objf = rv(r_f)
      code = int(job(j_ifail))
      call pyqn_e04dgf_message(job, text)
      end

      subroutine pyqn_e04dgf_read_string(str, opt, inform)
c     The work of e04dkf and e04dka.
c
c     str     in      One option.
c     opt     in/out  The options.
c     inform  out     0, or 5 if the option is invalid.
      implicit none
      include 'e04dgf.inc'
      character*(*) str
      double precision opt(n_options)
      integer inform

      integer*8 fault
      character*80 text

      call pyqn_e04dgf_option(str, opt, fault, text)
      call pyqn_e04dgf_tell_user(0, str, fault, text)
      inform = 0
      if (fault .ne. fault_none) inform = 5
      end

      subroutine pyqn_e04dgf_read_file(unit, opt, inform)
c     The work of e04djf and e04dja.  The unit is left after End.
c
c     unit    in      The unit of the options file.
c     opt     in/out  The options.  Every valid line takes effect.
c     inform  out     0; 1 if the unit cannot be read; 2 if there is no
c                     End; 3 if no Begin; 5 if a line is invalid.
      implicit none
      include 'e04dgf.inc'
      integer unit, inform
      double precision opt(n_options)

      character*1024 line
      character*80 text
      integer*8 place, fault
      integer number, status
      logical there
      external x04aaf

      inquire (unit=unit, opened=there, iostat=status)
      if (status .eq. 0 .and. .not. there) then
c        READ would open fort.<unit>, and create it if it is missing.
         write (text, '(a, i0)') 'fort.', unit
         inquire (file=text, exist=there)
         if (.not. there) status = 1
      end if

      inform = 0
      number = 0
      place = file_before
      do while (status .eq. 0 .and. place .ne. file_after)
         read (unit, '(a)', iostat=status) line
         if (status .eq. 0) then
            number = number + 1
            call pyqn_e04dgf_file_line(line, place, opt, fault, text)
            call pyqn_e04dgf_tell_user(number, line, fault, text)
            if (fault .ne. fault_none) inform = 5
         end if
      end do

      if (status .gt. 0) then
         inform = 1
         write (text, 100) unit, 'is not open for formatted reading.'
      else if (place .eq. file_inside) then
         inform = 2
         write (text, 100) unit, 'has no line End.'
      else if (place .eq. file_before) then
         inform = 3
         write (text, 100) unit, 'has no line Begin, in ASCII or UTF-8.'
      end if
      if (inform .ge. 1 .and. inform .le. 3)
     &   call pyqn_e04dgf_write(x04aaf, text)

  100 format (' ** The options file on unit ', i0, 1x, a)
      end

      subroutine pyqn_e04dgf_tell_user(number, line, fault, text)
c     Print the echo of an option, or name it and say what is wrong.
c
c     number       in  Its line in a file; 0 for a string.
c     line         in  The option.
c     fault, text  in  What pyqn_e04dgf_option made of it.
      implicit none
      integer number
      character*(*) line, text
      integer*8 fault

      include 'e04dgf.inc'
      integer first, last
      character*1100 heading
      external x04aaf, x04abf

      if (fault .ne. fault_none) then
         call pyqn_e04dgf_visible(line, first, last)
         heading = ' ** Invalid option:'
         if (number .gt. 0) write (heading, '(a, i0, a)')
     &      ' ** Invalid option in line ', number, ':'
         heading(index(heading, ':') + 2:) = line(first:last)
         call pyqn_e04dgf_write(x04aaf, heading)
         call pyqn_e04dgf_write(x04aaf, ' ** '//text(:76))
      else if (text .ne. ' ') then
         call pyqn_e04dgf_write(x04abf, text)
      end if
      end

      subroutine pyqn_e04dgf_fail(name, code, text, ifail)
c     Return a code in the way that ifail asked for on entry.
c
c     name   in      The routine that the user called.
c     code   in      Its outcome; 0 for success.
c     text   in      The cause, if it is not.
c     ifail  in/out  1 for silence, -1 for a message, 0 for a message
c                    and STOP; then the code.
      implicit none
      character*(*) name
      character*80 text
      integer code, ifail

      character*80 heading
      external x04aaf

      if (code .ne. 0 .and. ifail .ne. 1) then
         write (heading, '(3a, i0)') ' ** ', name,
     &      ' ended with ifail = ', code
         call pyqn_e04dgf_write(x04aaf, heading)
         call pyqn_e04dgf_write(x04aaf, ' ** '//text(:76))
         if (ifail .eq. 0) stop 1
      end if
      ifail = code
      end

      subroutine pyqn_e04dgf_write(keeper, line)
c     Print a line without its trailing blanks.
c
c     keeper  in  What knows the unit: x04abf, or x04aaf for an error.
      implicit none
      external keeper
      character*(*) line

      integer unit, first, last

      call keeper(0, unit)
      if (unit .lt. 0) return
      if (line .eq. ' ') then
         write (unit, '()')
      else
         call pyqn_e04dgf_visible(line, first, last)
         write (unit, '(a)') line(:last)
      end if
      end
