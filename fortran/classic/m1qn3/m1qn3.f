      subroutine m1qn3(simul, prosca, ctonb, ctcab, n, x, f, g,
     &   dxmin, df1, epsg, normtype, impres, io, imode, omode,
     &   niter, nsim, iz, dz, ndz, reverse, indic, izs, rzs, dzs)
c     M1QN3 with the arguments of version 3.3.
c
c     simul     in      The simulator; simul_rc if reverse is 1.
c     prosca    in      The inner product, such as euclid.
c     ctonb     in      To an orthonormal basis, such as ctonbe.
c     ctcab     in      Back from it, such as ctcabe.
c     n         in      The number of variables.
c     x, f, g   in/out  The start with its values; the final point.
c     dxmin     in      The resolution in x, for the sup norm.
c     df1       in      The decrease expected of the first iteration.
c     epsg      in/out  The reduction of |g| asked for; that obtained.
c     normtype  in      The norm of that test: 'two', 'sup' or 'dfn'.
c     impres    in      How much to print, from 0 to 5.
c     io        in      The unit to print on.
c     imode     in      1: DIS (0) or SIS (1).  2: cold (0) or warm (1).
c                       3: the iterations between calls with indic = 1.
c     omode     out     Why the run ended; not positive until it has.
c     niter     in/out  The most iterations allowed; those begun.
c     nsim      in/out  The most simulations allowed; those made.
c     iz, dz    in/out  Workspace, which a warm restart reads.
c     ndz       in      The length of dz, from which mupdts chooses m.
c     reverse   in/out  0 for direct communication.  1 for reverse, and
c                       then -1 once the run has ended.
c     indic     in/out  The simulator's indic.
c     izs, rzs, dzs     Passed on to the caller's routines.
c
c     Arguments that are refused give omode = 2, and nothing else but
c     reverse is written.  A call that is for another library stops the
c     program.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      external simul, prosca, ctonb, ctcab
      integer n, impres, io, imode(3), omode, niter, nsim, iz(5), ndz
      integer reverse, indic, izs(*)
      double precision x(*), f, g(*), dxmin, df1, epsg, dz(*), dzs(*)
      real rzs(*)
c     As an array it has no use for the hidden length, which C omits.
      character*1 normtype(3)

      integer message
      integer*8 iv(n_ints), every
      double precision rv(n_reals)
      logical direct, valid, pyqn_m1qn3_resumed
      external pyqn_m1qn3_resumed, pyqn_m1qn3_measure

      call pyqn_m1qn3_expect_normtype('3.3', normtype)
      if (reverse .lt. 0) then
         if (impres .ge. 1) write (io, 10)
         if (impres .lt. 1) write (*, 10)
         stop 1
      end if
   10 format (' m1qn3: a call loop that waits for indic = 0 needs',
     &        ' pyqn config --libs --m1qn3 3.2'/
     &        ' m1qn3: called with reverse < 0, after the run has',
     &        ' ended: the program stops')

      direct = reverse .eq. 0
      valid = .false.
      if (.not. direct) valid = pyqn_m1qn3_resumed(n, ndz, iv, rv)
      if (valid) then
         message = indic
      else
         message = 4
         call pyqn_m1qn3_open(n, dxmin, df1, epsg, 0.99d0, normtype,
     &      impres, io, imode, niter, nsim, iz, ndz, iv, rv, valid)
      end if

      every = max(imode(3), 0)
      call pyqn_m1qn3_drive(simul, pyqn_m1qn3_measure, prosca, ctonb,
     &   ctcab, n, x, f, g, impres, io, every, direct, message, iv, rv,
     &   dz, izs, rzs, dzs)
      call pyqn_m1qn3_close(n, ndz, valid, iv, rv, epsg, omode, niter,
     &   nsim, iz)

      if (iv(i_request) .ne. ask_done) then
         indic = message
      else if (.not. direct) then
         reverse = -1
      else if (valid) then
         call pyqn_m1qn3_leave(message, indic)
      end if
      end
