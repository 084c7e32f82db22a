c     What M1QN3 learns from a step, in exact arithmetic: a pair for the
c     ring, and the diagonal D of formulas.F.

      subroutine pyqn_m1qn3_update(n, g, iv, rv, w)
c     The stages of job_update.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), rv(n_reals), w(*)

      include 'precision.inc'
      integer*8 next, callers_g
      parameter (next = -1, callers_g = 0)
      integer*8 i, d, old, u, v, y, s, pyqn_m1qn3_slot
      double precision kappa, t, pyqn_dot
      logical basis
      external pyqn_m1qn3_slot, pyqn_dot

      d = iv(i_at_d)
      old = iv(i_at_g)
      u = iv(i_at_u)
      v = iv(i_at_v)
      basis = iv(i_scalar) .eq. 0 .and. iv(i_own_basis) .ne. 0
      call pyqn_m1qn3_pair(iv, y, s)

      if (iv(i_stage) .eq. 1) then
c        s and y wait in d and v: the oldest pair must outlive omode 7.
         t = rv(r_step)
         do i = 0, n - 1
            w(d + i) = t*w(d + i)
         end do
         do i = 0, n - 1
            w(v + i) = g(i + 1) - w(old + i)
         end do
         rv(r_gnorm) = rv(r_trial_gnorm)
         call pyqn_m1qn3_product(n, g, iv, rv, w, v, d)

      else if (iv(i_stage) .eq. 2) then
         rv(r_ys) = rv(r_product)
         if (.not. (rv(r_ys) .gt. 0d0)) then
            iv(i_job) = job_none
            return
         end if
         iv(i_newest) = pyqn_m1qn3_slot(iv, next)
         iv(i_pairs) = min(iv(i_pairs) + 1, iv(i_m))
         iv(i_slot) = iv(i_newest)
         call pyqn_m1qn3_pair(iv, y, s)
         if (rv(r_ys) .gt. 1d0/largest) then
            kappa = sqrt(1d0/rv(r_ys))
         else
            kappa = 1d0/sqrt(rv(r_ys))
         end if
         call pyqn_multiple(n, kappa, w(v), w(y))
         call pyqn_multiple(n, kappa, w(d), w(s))
         if (iv(i_outside) .ne. 0)
     &      call pyqn_m1qn3_ask(iv, ask_store, y, s)

      else if (iv(i_stage) .eq. 3) then
         if (basis) call pyqn_m1qn3_ask(iv, ask_ctonb, y, u)

      else if (iv(i_stage) .eq. 4) then
         if (basis) call pyqn_m1qn3_ask(iv, ask_ctonb, s, v)

      else if (iv(i_stage) .eq. 5) then
         if (basis) then
            y = u
            s = v
         end if
         if (iv(i_scalar) .eq. 0) call pyqn_m1qn3_diagonal(n, w(y),
     &      w(s), w(iv(i_at_scale)), rv(r_delta))
         if (iv(i_norm) .eq. norm_product)
     &      call pyqn_m1qn3_product(n, g, iv, rv, w, callers_g,
     &         callers_g)

      else
         if (iv(i_norm) .eq. norm_two) then
            rv(r_gnorm) = sqrt(pyqn_dot(n, g, g))
         else if (iv(i_norm) .eq. norm_product) then
            rv(r_gnorm) = sqrt(rv(r_product))
         end if
         iv(i_job) = job_none
      end if
      end

      subroutine pyqn_m1qn3_pair(iv, y, s)
c     Where in w the pair of iv(i_slot) lies, or passes through if the
c     caller stores the pairs.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints), y, s

      integer*8 shift

      shift = 0
      if (iv(i_outside) .eq. 0) shift = (iv(i_slot) - 1)*iv(i_stride)
      y = iv(i_at_y) + shift
      s = iv(i_at_s) + shift
      end

      integer*8 function pyqn_m1qn3_slot(iv, back)
c     The slot of the pair stored back places before the newest, for
c     back from -1 (the slot to fill next) to m - 1.
      implicit none
      include 'm1qn3.inc'
      integer*8 iv(n_ints), back

      pyqn_m1qn3_slot = iv(i_newest) - back
      if (pyqn_m1qn3_slot .lt. 1) then
         pyqn_m1qn3_slot = pyqn_m1qn3_slot + iv(i_m)
      else if (pyqn_m1qn3_slot .gt. iv(i_m)) then
         pyqn_m1qn3_slot = 1
      end if
      end
