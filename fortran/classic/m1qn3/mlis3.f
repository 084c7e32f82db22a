      subroutine mlis3(simul, prosca, n, x, f, g, d, t, dxmin, tmax,
     &   omega1, omega2, impres, io, omode, nsim, dz, izs, rzs, dzs)
c     The line search of M1QN3 alone: find t such that, with h = <d,g>,
c
c        f(x + t*d) <= f + omega1*t*h  and  <d,g(x + t*d)> > omega2*h.
c
c     simul, prosca  in      As in m1qn3.
c     n              in      The number of variables.
c     x, f, g        in/out  The start with its values; the final point.
c     d              in      A direction of descent.
c     t              in/out  The first step to try; the step taken.
c     dxmin          in      The resolution in x, for the sup norm.
c     tmax           in      The longest step allowed.
c     omega1, omega2 in      0 < omega1 < 1/2 and omega1 < omega2 < 1.
c     impres, io     in      As in m1qn3; trials are printed from 4 on.
c     omode          out     1 if both conditions hold, 7 if h is not
c                            negative; otherwise as in m1qn3.
c     nsim           in/out  The most simulations allowed; those made.
c                            That at the start counts as the first.
c     dz             out     Workspace of 3n words.
c     izs, rzs, dzs          Passed on to simul and prosca.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      include 'm1qn3_log.inc'
      external simul, prosca
      integer n, impres, io, omode, nsim, izs(*)
      double precision x(*), f, g(*), d(*), t, dxmin, tmax
      double precision omega1, omega2, dz(*), dzs(*)
      real rzs(*)

      include 'precision.inc'
      integer*8 never
      parameter (never = 0)
      integer indic
      integer*8 iv(n_ints), length, limit
      double precision rv(n_reals)
      character*(log_width) fault
      external ctonbe, ctcabe, pyqn_m1qn3_measure

      call pyqn_expect_reals('mlis3', real_bytes, dxmin, omega1)
      length = n
      limit = nsim
      call pyqn_mlis3_setup(length, d, t, dxmin, tmax, omega1, omega2,
     &   limit, iv, rv, dz, fault)
      if (impres .ge. 1 .and. fault .ne. ' ')
     &   call pyqn_m1qn3_print(io, ' mlis3: ', fault)

      indic = 4
      call pyqn_m1qn3_drive(simul, pyqn_m1qn3_measure, prosca, ctonbe,
     &   ctcabe, n, x, f, g, impres, io, never, .true., indic, iv, rv,
     &   dz, izs, rzs, dzs)

      if (fault .eq. ' ') then
         call pyqn_mlis3_step(iv, rv, t)
         nsim = int(iv(i_evaluations))
      end if
      omode = int(iv(i_omode))
      end
