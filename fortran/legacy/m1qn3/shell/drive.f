      subroutine pyqn_m1qn3_drive(simul, prosca, ctonb, ctcab, n, x, f,
     &   g, impres, io, every, direct, indic, iv, rv, dz, izs, rzs, dzs)
c     Run the core with a program's routines, until the run ends or, in
c     reverse communication, until the simulator is needed.
c
c     every   in      imode(3).
c     direct  in      True to call simul, false to return instead.
c     indic   in/out  The simulator's last answer; its next task.
c     iv, rv  in/out  The scalars of m1qn3.inc.
c     The other arguments are those of m1qn3.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'legacy/m1qn3/m1qn3_log.inc'
      external simul, prosca, ctonb, ctcab
      integer n, impres, io, every, indic, izs(*)
      double precision x(*), f, g(*), rv(n_reals), dz(*), dzs(*)
      logical direct
      integer*8 iv(n_ints)
      real rzs(*)

      integer i
      integer*8 length, period
      character*(log_width) text(log_lines)

      length = n
      period = every
      do while (iv(i_request) .ne. ask_done)
         call pyqn_m1qn3_advance(length, impres, period, indic, iv, rv,
     &      dz, f, g, x)
         if (impres .ge. 1) then
            call pyqn_m1qn3_log(length, impres, f, iv, rv, dz, text)
            do i = 1, log_lines
               if (text(i) .ne. ' ')
     &            call pyqn_m1qn3_print(io, ' ', text(i))
            end do
         end if
         if (indic .eq. 0) then
            call pyqn_m1qn3_serve(prosca, ctonb, ctcab, n, g, iv, rv,
     &         dz, izs, rzs, dzs)
         else if (direct) then
            call simul(indic, n, x, f, g, izs, rzs, dzs)
         else
            return
         end if
      end do
      end
