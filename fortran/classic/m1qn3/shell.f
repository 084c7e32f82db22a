c     What every Fortran list of M1QN3 is made of: open a run or resume
c     one, drive it with the program's own routines, and close it.

      subroutine pyqn_m1qn3_expect_normtype(version, normtype)
c     Stop the program unless argument 12 is text.  Before version 3.2
c     it was impres, and all that follows lies elsewhere.
c
c     version  in  That of this library.
      implicit none
      character*(*) version
      character*1 normtype(3)

      logical pyqn_is_text
      external pyqn_is_text

      if (.not. pyqn_is_text(normtype)) call pyqn_misfit('m1qn3',
     &   version, 'normtype is unreadable: the call may be for an '//
     &   'older version', '--m1qn3 2.0 or 2.0c (22 arguments), or '//
     &   '--m1qn3 3.0 (25)')
      end

      subroutine pyqn_m1qn3_open(n, dxmin, df1, epsg, usual, normtype,
     &   impres, io, imode, niter, nsim, iz, ndz, iv, rv, valid)
c     Begin a run of m1qn3: ask mupdts, and widen the integers for
c     pyqn_m1qn3_setup.
c
c     usual   in   The omega2 of this version.
c     imode   in   Its first two entries.
c     iv, rv  out  The scalars of m1qn3.inc.
c     valid   out  False if the arguments are refused.
c     The other arguments are those of m1qn3, and are only read.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      include 'm1qn3_log.inc'
      include 'precision.inc'
      integer n, impres, io, imode(2), niter, nsim, iz(5), ndz
      double precision dxmin, df1, epsg, usual, rv(n_reals)
      character*1 normtype(3)
      integer*8 iv(n_ints)
      logical valid

      integer i, m
      integer*8 length, slots, outside, words, iterations, simulations
      integer*8 modes(3), ring(5)
      double precision omega2
      logical sscale, inmemo
      character*(log_width) fault

      call pyqn_expect_reals('m1qn3', real_bytes, dxmin, epsg)
      m = 0
      sscale = imode(1) .ne. 0
      inmemo = .true.
      if (n .ge. 1) call mupdts(sscale, inmemo, n, m, ndz)
      outside = 1
      if (inmemo) outside = 0

      omega2 = usual
      call pyqn_m1qn3_omega2(.false., omega2)

      length = n
      slots = m
      words = ndz
      iterations = niter
      simulations = nsim
      modes(1) = imode(1)
      modes(2) = imode(2)
      modes(3) = 0
      do i = 1, 5
         ring(i) = 0
         if (imode(2) .ne. 0) ring(i) = iz(i)
      end do
      call pyqn_m1qn3_setup(length, slots, outside, words, dxmin, df1,
     &   epsg, omega2, normtype(1)//normtype(2)//normtype(3), modes,
     &   iterations, simulations, ring, iv, rv, fault)

      valid = fault .eq. ' '
      if (impres .ge. 1 .and. .not. valid)
     &   call pyqn_m1qn3_print(io, ' m1qn3: ', fault)
      end

      logical function pyqn_m1qn3_resumed(n, ndz, iv, rv)
c     Take up the run that waits in reverse communication, if there is
c     one.  One of other sizes has been abandoned, and is dropped.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer n, ndz
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_m1qn3_kept(.false., n, ndz, iv, rv, pyqn_m1qn3_resumed)
      end

      subroutine pyqn_m1qn3_drive(simul, measure, prosca, ctonb, ctcab,
     &   n, x, f, g, impres, io, every, direct, indic, iv, rv, dz, izs,
     &   rzs, dzs)
c     Run the core with a program's routines, until the run ends or, in
c     reverse communication, until the simulator is needed.
c
c     measure  in      What calls prosca, such as pyqn_m1qn3_measure.
c     every    in      As in pyqn_m1qn3_due.
c     direct   in      True to call simul, false to return instead.
c     indic    in/out  The simulator's last answer; or its next task, if
c                      the run has not ended.
c     iv, rv   in/out  The scalars of m1qn3.inc.
c     The other arguments are those of m1qn3.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      include 'm1qn3_log.inc'
      external simul, measure, prosca, ctonb, ctcab
      integer n, impres, io, indic, izs(*)
      double precision x(*), f, g(*), rv(n_reals), dz(*), dzs(*)
      logical direct
      integer*8 every, iv(n_ints)
      real rzs(*)

      integer i, task
      integer*8 length
      character*(log_width) text(log_lines)

      length = n
      do while (iv(i_request) .ne. ask_done)
         task = indic
         call pyqn_m1qn3_advance(length, impres, every, task, iv, rv,
     &      dz, f, g, x)
         if (impres .ge. 1) then
            call pyqn_m1qn3_log(length, impres, f, iv, rv, dz, text)
            do i = 1, log_lines
               if (text(i) .ne. ' ')
     &            call pyqn_m1qn3_print(io, ' ', text(i))
            end do
         end if
         if (task .eq. 0) then
            call pyqn_m1qn3_serve(measure, prosca, ctonb, ctcab, n, g,
     &         iv, rv, dz, izs, rzs, dzs)
         else
            indic = task
            if (.not. direct) return
            call simul(indic, n, x, f, g, izs, rzs, dzs)
         end if
      end do
      end

      subroutine pyqn_m1qn3_serve(measure, prosca, ctonb, ctcab, n, g,
     &   iv, rv, dz, izs, rzs, dzs)
c     Answer a request for an inner product, a change of basis or a
c     pair; ignore any other.  Arguments as in pyqn_m1qn3_drive.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      external measure, prosca, ctonb, ctcab
      integer n, izs(*)
      integer*8 iv(n_ints)
      double precision g(*), rv(n_reals), dz(*), dzs(*)
      real rzs(*)

      integer j
      integer*8 request, u, v
      double precision ps
      logical store

      request = iv(i_request)
      u = iv(i_first)
      v = iv(i_second)
      if (request .eq. ask_product) then
         if (u .eq. 0) then
            call measure(prosca, n, g, g, ps, izs, rzs, dzs)
         else if (v .eq. 0) then
            call measure(prosca, n, dz(u), g, ps, izs, rzs, dzs)
         else
            call measure(prosca, n, dz(u), dz(v), ps, izs, rzs, dzs)
         end if
         rv(r_product) = ps
      else if (request .eq. ask_ctonb) then
         call ctonb(n, dz(u), dz(v), izs, rzs, dzs)
      else if (request .eq. ask_ctcab) then
         call ctcab(n, dz(u), dz(v), izs, rzs, dzs)
      else if (request .eq. ask_store .or. request .eq. ask_fetch) then
         store = request .eq. ask_store
         j = int(iv(i_slot))
         call ystbl(store, dz(u), dz(v), n, j)
      end if
      end

      subroutine pyqn_m1qn3_measure(prosca, n, u, v, ps, izs, rzs, dzs)
c     Call a prosca whose result has the type of u and v.
      implicit none
      external prosca
      integer n, izs(*)
      double precision u(*), v(*), ps, dzs(*)
      real rzs(*)

      call prosca(n, u, v, ps, izs, rzs, dzs)
      end

      subroutine pyqn_m1qn3_close(n, ndz, valid, iv, rv, epsg, omode,
     &   niter, nsim, iz)
c     Write the results of a run that has ended; keep one that has not.
c
c     valid  in  False if the arguments were refused.
c     The arguments from epsg on are those of m1qn3.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer n, ndz, omode, niter, nsim, iz(5)
      logical valid
      integer*8 iv(n_ints)
      double precision rv(n_reals), epsg

      integer i
      integer*8 length, ring(5)
      logical found

      if (valid) niter = int(iv(i_iterations))
      if (iv(i_request) .ne. ask_done) then
         call pyqn_m1qn3_kept(.true., n, ndz, iv, rv, found)
         omode = min(omode, 0)
         return
      end if

      if (valid) then
         length = n
         call pyqn_m1qn3_ring(length, iv, ring)
         do i = 1, 5
            iz(i) = int(ring(i))
         end do
         nsim = int(iv(i_evaluations))
         epsg = rv(r_epsilon)
      end if
      omode = int(iv(i_omode))
      end

      subroutine pyqn_m1qn3_leave(answer, indic)
c     After a direct run, put the simulator's last answer in indic.
c     Some programs pass a literal there, so an ordinary answer replaces
c     only the failure of an earlier run.
      implicit none
      integer answer, indic

      if (answer .ne. 4 .or. indic .lt. 0) indic = answer
      end

      subroutine pyqn_m1qn3_kept(store, n, ndz, iv, rv, found)
c     The arguments have no room for the state of a run in reverse
c     communication, so it waits here.  A direct run keeps to the stack.
c
c     store  in   True to keep iv and rv; false to take them out.
c     found  out  Whether a run with this n and ndz was taken out.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      logical store, found
      integer n, ndz
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      integer i, kept_n, kept_ndz
      integer*8 kept_iv(n_ints)
      double precision kept_rv(n_reals)
      logical waiting
      save kept_n, kept_ndz, kept_iv, kept_rv, waiting
      data waiting, kept_n, kept_ndz /.false., 0, 0/

      found = waiting .and. n .eq. kept_n .and. ndz .eq. kept_ndz .and.
     &        .not. store
      waiting = store
      if (store) then
         kept_n = n
         kept_ndz = ndz
         do i = 1, n_ints
            kept_iv(i) = iv(i)
         end do
         call pyqn_copy(n_reals, rv, kept_rv)
      else if (found) then
         do i = 1, n_ints
            iv(i) = kept_iv(i)
         end do
         call pyqn_copy(n_reals, kept_rv, rv)
      end if
      end

      subroutine pyqn_m1qn3_print(io, head, line)
c     Write head, then line without its trailing blanks, on unit io.
      implicit none
      integer io
      character*(*) head, line

      integer last

      last = len(line)
      do while (last .gt. 1 .and. line(last:last) .eq. ' ')
         last = last - 1
      end do
      write (io, '(2a)') head, line(1:last)
      end
