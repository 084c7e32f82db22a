      subroutine pyqn_m1qn3_loops(n, g, iv, rv, w)
c     The stages of job_loops: d = Hd by Nocedal's two loops.
c
c     With k pairs, the cursor counts 1 to k from the newest pair to the
c     oldest, then k + 1 to 2k back again.  Each addition to d is put
c     off until the next product, with which it can share a loop.
      implicit none
      include 'm1qn3/m1qn3.inc'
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
