      subroutine pyqn_m1qn3_log(n, impres, f, iv, rv, w, text)
c     Format what there is to print where the core has paused.
c
c     impres  in   The level of the manual, at least 1.
c     text    out  The lines, to be printed after one blank; those that
c                  are blank are not to be printed.
c     The other arguments are those of pyqn_m1qn3, and are only read.
c
c     Scripts find the iterations by "f=": no other line may hold it.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'legacy/m1qn3/m1qn3_log.inc'
      integer*8 n, iv(n_ints)
      integer impres
      double precision f, rv(n_reals), w(*)
      character*(log_width) text(log_lines)

      integer i
      logical whole

      do i = 1, log_lines
         text(i) = ' '
      end do
      if (iv(i_request) .eq. ask_done)
     &   call pyqn_m1qn3_log_end(f, iv, rv, text)
      if (iv(i_request) .ne. ask_note) return

      whole = iv(i_mode) .eq. mode_published
      if (iv(i_note) .eq. note_start) then
         if (whole) call pyqn_m1qn3_log_start(n, iv, rv, text)
      else if (iv(i_note) .eq. note_iteration) then
         if (whole .and. impres .ge. 3)
     &      call pyqn_m1qn3_log_iteration(n, impres, iv, rv, w, text)
      else if (iv(i_note) .eq. note_trial) then
         if (impres .ge. 4) call pyqn_m1qn3_log_trial(iv, rv, text(1))
      else if (impres .ge. 5) then
         call pyqn_m1qn3_log_update(n, iv, rv, w, text)
      end if
      do i = 1, log_lines
         if (text(i) .ne. ' ') call pyqn_m1qn3_squeeze(text(i))
      end do
      end
