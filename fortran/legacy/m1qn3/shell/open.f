      subroutine pyqn_m1qn3_open(n, dxmin, df1, epsg, normtype, impres,
     &   io, imode, niter, nsim, iz, ndz, iv, rv, valid)
c     Begin a run of m1qn3: ask mupdts, and widen the integers for
c     pyqn_m1qn3_setup.
c
c     iv, rv  out  The scalars of m1qn3.inc.
c     valid   out  False if the arguments are refused.
c     The other arguments are those of m1qn3, and are only read.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'legacy/m1qn3/m1qn3_log.inc'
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
