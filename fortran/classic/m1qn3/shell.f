c     What calls a Fortran program's own routines, and prints for it.

      subroutine pyqn_m1qn3_open(n, dxmin, df1, epsg, normtype, impres,
     &   io, imode, niter, nsim, iz, ndz, iv, rv, valid)
c     Begin a run of m1qn3: ask mupdts, and widen the integers for
c     pyqn_m1qn3_setup.
c
c     iv, rv  out  The scalars of m1qn3.inc.
c     valid   out  False if the arguments are refused.
c     The other arguments are those of m1qn3, and are only read.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      include 'm1qn3_log.inc'
      integer n, impres, io, imode(3), niter, nsim, iz(5), ndz
      double precision dxmin, df1, epsg, rv(n_reals)
      character*1 normtype(3)
      integer*8 iv(n_ints)
      logical valid

      integer i, m
      integer*8 length, slots, outside, words, iterations, simulations
      integer*8 modes(3), ring(5)
      double precision omega2
      logical sscale, inmemo
      character*3 norm
      character*(log_width) fault

      m = 0
      sscale = imode(1) .eq. 1
      inmemo = .true.
      if (n .ge. 1) call mupdts(sscale, inmemo, n, m, ndz)
      outside = 1
      if (inmemo) outside = 0

      call pyqn_m1qn3_init(iv, rv)
      omega2 = rv(r_omega2)
      call pyqn_m1qn3_omega2(.false., omega2)

      length = n
      slots = m
      words = ndz
      iterations = niter
      simulations = nsim
      do i = 1, 3
         modes(i) = imode(i)
         norm(i:i) = normtype(i)
      end do
      do i = 1, 5
         ring(i) = 0
         if (imode(2) .eq. 1) ring(i) = iz(i)
      end do
      call pyqn_m1qn3_setup(length, slots, outside, words, dxmin, df1,
     &   epsg, omega2, norm, modes, iterations, simulations, ring, iv,
     &   rv, fault)

      valid = fault .eq. ' '
      if (impres .ge. 1 .and. .not. valid)
     &   call pyqn_m1qn3_print(io, ' m1qn3: ', fault)
      end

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
      include 'methods/m1qn3/m1qn3.inc'
      include 'm1qn3_log.inc'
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

      subroutine pyqn_m1qn3_serve(prosca, ctonb, ctcab, n, g, iv, rv,
     &   dz, izs, rzs, dzs)
c     Answer a request for an inner product, a change of basis or a
c     pair; ignore any other.  Arguments as in pyqn_m1qn3_drive.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      external prosca, ctonb, ctcab
      integer n, izs(*)
      integer*8 iv(n_ints)
      double precision g(*), rv(n_reals), dz(*), dzs(*)
      real rzs(*)

      integer j
      integer*8 request, u, v
      logical store

      request = iv(i_request)
      u = iv(i_first)
      v = iv(i_second)
      if (request .eq. ask_product) then
         if (u .eq. 0) then
            call prosca(n, g, g, rv(r_product), izs, rzs, dzs)
         else if (v .eq. 0) then
            call prosca(n, dz(u), g, rv(r_product), izs, rzs, dzs)
         else
            call prosca(n, dz(u), dz(v), rv(r_product), izs, rzs, dzs)
         end if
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
