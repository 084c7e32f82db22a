c     M1QN3's direction in exact arithmetic: Nocedal's two loops.

      subroutine pyqn_m1qn3_loops(n, g, iv, rv, w)
c     The stages of job_loops: d = Hd by Nocedal's two loops.
c
c     With k pairs, the cursor counts 1 to k from the newest pair to the
c     oldest, then k + 1 to 2k back again.  Each addition to d is put
c     off until the next product, with which it can share a loop.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), rv(n_reals), w(*)

      integer*8 begin, fetch, rate, multiply, add, enter, stretch
      parameter (begin = 1, fetch = 2, rate = 3, multiply = 4, add = 5)
      parameter (enter = 6, stretch = 7)
      integer*8 k, back, alpha, y, s, pyqn_m1qn3_slot
      logical down, rating
      external pyqn_m1qn3_slot

c     The core adds 1 to the stage: to go to one, set the one before it.
      k = iv(i_pairs)
      if (iv(i_stage) .eq. begin) then
         iv(i_cursor) = 1
         iv(i_at_addend) = 0
         if (k .eq. 0) iv(i_stage) = enter - 1
         return
      end if
      down = iv(i_cursor) .le. k
      back = min(iv(i_cursor) - 1, 2*k - iv(i_cursor))
      alpha = iv(i_at_alpha) + back
      rating = iv(i_scalar) .ne. 0 .and. iv(i_cursor) .eq. 1
      iv(i_slot) = pyqn_m1qn3_slot(iv, back)
      call pyqn_m1qn3_pair(iv, y, s)

      if (iv(i_stage) .eq. fetch) then
         if (back .lt. 0) then
c           A direction's slope is the next product.
            if (iv(i_phase) .ne. phase_iterate)
     &         call pyqn_m1qn3_settle(n, iv, rv, w)
            iv(i_job) = job_none
         else if (iv(i_outside) .ne. 0) then
            call pyqn_m1qn3_settle(n, iv, rv, w)
            call pyqn_m1qn3_ask(iv, ask_fetch, y, s)
         end if

      else if (iv(i_stage) .eq. rate) then
         if (rating) call pyqn_m1qn3_product(n, g, iv, rv, w, y, y)

      else if (iv(i_stage) .eq. multiply) then
         if (rating) rv(r_delta) = 1d0/rv(r_product)
         if (down) then
            call pyqn_m1qn3_settle_dot(n, g, iv, rv, w, s)
         else
            call pyqn_m1qn3_settle_dot(n, g, iv, rv, w, y)
         end if

      else if (iv(i_stage) .eq. add) then
         if (down) then
            w(alpha) = rv(r_product)
            rv(r_factor) = -w(alpha)
            iv(i_at_addend) = y
         else
            rv(r_factor) = w(alpha) - rv(r_product)
            iv(i_at_addend) = s
         end if
         if (iv(i_cursor) .ne. k) iv(i_stage) = fetch - 1
         iv(i_cursor) = iv(i_cursor) + 1

      else if (iv(i_stage) .eq. enter) then
         call pyqn_m1qn3_settle(n, iv, rv, w)
         if (iv(i_scalar) .eq. 0 .and. iv(i_own_basis) .ne. 0)
     &      call pyqn_m1qn3_ask(iv, ask_ctonb, iv(i_at_d), iv(i_at_u))

      else if (iv(i_stage) .eq. stretch) then
         call pyqn_m1qn3_stretch(n, iv, rv, w)
         iv(i_stage) = fetch - 1
      end if
      end

      subroutine pyqn_m1qn3_stretch(n, iv, rv, w)
c     Between the two loops: multiply d by delta or by D.  In a basis of
c     the caller's, d is in u by now, and the caller brings it back.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision rv(n_reals), w(*)

      integer*8 i, at, scale
      double precision delta

      at = iv(i_at_d)
      if (iv(i_scalar) .ne. 0) then
         delta = rv(r_delta)
         do i = at, at + n - 1
            w(i) = delta*w(i)
         end do
      else
         if (iv(i_own_basis) .ne. 0) then
            at = iv(i_at_u)
            call pyqn_m1qn3_ask(iv, ask_ctcab, at, iv(i_at_d))
         end if
         scale = iv(i_at_scale)
         do i = 0, n - 1
            w(at + i) = w(scale + i)*w(at + i)
         end do
      end if
      end

      subroutine pyqn_m1qn3_settle(n, iv, rv, w)
c     Make the addition to d that the two loops have put off, if any.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision rv(n_reals), w(*)

      if (iv(i_at_addend) .eq. 0) return
      call pyqn_axpy(n, rv(r_factor), w(iv(i_at_addend)), w(iv(i_at_d)))
      iv(i_at_addend) = 0
      end

      subroutine pyqn_m1qn3_settle_dot(n, g, iv, rv, w, at)
c     Settle d, and have r_product hold <d, w(at)> by the next stage.
c     A Euclidean sum waits on each addition anyway, so the same loop
c     can settle d for nothing.
      implicit none
      include 'm1qn3.inc'
      integer*8 n, iv(n_ints), at
      double precision g(n), rv(n_reals), w(*)

      integer*8 i, d, addend
      double precision factor, total, new

      d = iv(i_at_d)
      addend = iv(i_at_addend)
      if (addend .eq. 0 .or. iv(i_own_product) .ne. 0) then
         call pyqn_m1qn3_settle(n, iv, rv, w)
         call pyqn_m1qn3_product(n, g, iv, rv, w, d, at)
         return
      end if

      factor = rv(r_factor)
      total = 0d0
      do i = 0, n - 1
         new = w(d + i) + factor*w(addend + i)
         total = total + new*w(at + i)
         w(d + i) = new
      end do
      rv(r_product) = total
      iv(i_at_addend) = 0
      end
