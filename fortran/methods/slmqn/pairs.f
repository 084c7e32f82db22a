c     SLMQN's memory: the damped pairs, and the two loops over them.

      subroutine pyqn_slmqn_pub_update(n, kinds, v, c, buf,
     &                                 iv, rv, request)
c     Make a pair of the last move, a pass of the two loops a call.
c
c     Powell's damping keeps <s, y> at a fifth of <y, H y> or more, by
c     moving s towards H y.  The first loop tells whether it is needed,
c     and only then is the second one run.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      integer kinds(n)
      double precision v(n, *), c(2, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      double precision least
      parameter (least = 0.2d0)
      integer*8 i, k
      double precision theta
      logical damp

      k = min(iv(i_updates), iv(i_m))
      damp = .true.
      if (iv(i_pass) .eq. k) then
         rv(r_yhy) = rv(r_yhy) + rv(r_gamma)*buf(b_square)
         damp = rv(r_sy) .lt. least*rv(r_yhy)
      end if

      if (damp) then
         if (k .gt. 0)
     &      call pyqn_slmqn_pub_sweep(n, kinds, v, c, buf, iv, rv)
         if (iv(i_pass) .lt. 2*k) then
            request = ask_reduction
            return
         end if
         theta = (1d0 - least)*rv(r_yhy)/(rv(r_yhy) - rv(r_sy))
         do i = 1, n
            v(i, v_d) = theta*v(i, v_d)
            if (kinds(i) .eq. k_free)
     &         v(i, v_d) = v(i, v_d) + (1d0 - theta)*v(i, v_loop)
         end do
         rv(r_sy) = least*rv(r_yhy)
         iv(i_dampings) = iv(i_dampings) + 1
      end if

      call pyqn_slmqn_pub_store(n, v, c, iv, rv)
      iv(i_phase) = ph_test
      request = got_iterate
      end

      subroutine pyqn_slmqn_pub_store(n, v, c, iv, rv)
c     Store the pair in columns v_d and v_change over the oldest one,
c     unless its products have underflowed or overflowed.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints)
      double precision v(n, *), c(2, *), rv(n_reals)

      include 'precision.inc'
      integer*8 i, j
      double precision rho, gamma
      integer*8 pyqn_slmqn_pub_slot
      external pyqn_slmqn_pub_slot

      if (.not. (rv(r_sy) .gt. 0d0)) return
      rho = 1d0/rv(r_sy)
      gamma = rv(r_sy)/rv(r_yy)
      if (.not. (rho .le. largest .and. gamma .le. largest .and.
     &           gamma .gt. 0d0)) return

      iv(i_updates) = iv(i_updates) + 1
      j = pyqn_slmqn_pub_slot(iv(i_updates), iv(i_m))
      do i = 1, n
         v(i, v_s + 2*j) = v(i, v_d)
         v(i, v_y + 2*j) = v(i, v_change)
      end do
      c(c_rho, j) = rho
      rv(r_gamma) = gamma
      end

      subroutine pyqn_slmqn_pub_sweep(n, kinds, v, c, buf, iv, rv)
c     One pass of Nocedal's two loops over column v_loop, which starts
c     as some u and ends as H u.  With k pairs the passes are 0 to 2k.
c     Each uses the reduced product in buf(b_dot), and leaves the next.
c
c     u is zero but on the free variables, and only the free part of
c     H u is used.  In between, the loops run over the released
c     variables too, and use the rho that each pair was stored with.
c     The paper does not say so, but its tables do.
c
c     <u, H u> is known half way: after pass k it is rv(r_yhy) plus
c     gamma times the reduced buf(b_square).
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints)
      integer kinds(n)
      double precision v(n, *), c(2, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      integer*8 i, j, k, m, newest, pass
      double precision pyqn_dot
      integer*8 pyqn_slmqn_pub_slot
      external pyqn_dot, pyqn_slmqn_pub_slot

      newest = iv(i_updates)
      m = iv(i_m)
      k = min(newest, m)
      pass = iv(i_pass) + 1
      iv(i_pass) = pass

      if (pass .eq. 0) then
         rv(r_yhy) = 0d0
      else if (pass .le. k) then
         j = pyqn_slmqn_pub_slot(newest - (pass - 1), m)
         c(c_alpha, j) = c(c_rho, j)*buf(b_dot)
         rv(r_yhy) = rv(r_yhy) + c(c_alpha, j)*buf(b_dot)
         call pyqn_slmqn_pub_add(n, kinds, v, v_y + 2*j, -c(c_alpha, j))
      else
         j = pyqn_slmqn_pub_slot(newest - (2*k - pass), m)
         call pyqn_slmqn_pub_add(n, kinds, v, v_s + 2*j,
     &                           c(c_alpha, j) - c(c_rho, j)*buf(b_dot))
      end if

      buf(b_dot) = 0d0
      buf(b_square) = 0d0
c     An empty slice has no first entry to pass on.
      if (n .eq. 0) return

      if (pass .eq. k) then
         buf(b_square) = pyqn_dot(n, v(1, v_loop), v(1, v_loop))
         do i = 1, n
            v(i, v_loop) = rv(r_gamma)*v(i, v_loop)
         end do
      end if
      if (pass .lt. k) then
         j = pyqn_slmqn_pub_slot(newest - pass, m)
         buf(b_dot) = pyqn_dot(n, v(1, v_s + 2*j), v(1, v_loop))
      else if (pass .lt. 2*k) then
         j = pyqn_slmqn_pub_slot(newest - (2*k - pass - 1), m)
         buf(b_dot) = pyqn_dot(n, v(1, v_y + 2*j), v(1, v_loop))
      end if
      end

      subroutine pyqn_slmqn_pub_add(n, kinds, v, column, factor)
c     Add a multiple of a column of v to column v_loop, on the variables
c     that are not held.
c
c     n, kinds        in      The variables and their kinds.
c     v               in/out  The vectors.
c     column, factor  in      What to add.
      implicit none
      integer*8 n, column
      integer kinds(n)
      double precision v(n, *), factor

      include 'slmqn_published.inc'
      integer*8 i

      do i = 1, n
         if (kinds(i) .ne. k_held)
     &      v(i, v_loop) = v(i, v_loop) + factor*v(i, column)
      end do
      end

      integer*8 function pyqn_slmqn_pub_slot(update, m)
c     Where the pair of an update, counted from 1, lies in a ring of m.
      implicit none
      integer*8 update, m

      pyqn_slmqn_pub_slot = mod(update - 1, m) + 1
      end
