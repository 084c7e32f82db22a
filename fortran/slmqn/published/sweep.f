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

      integer*8 i, j, k, pass
      double precision pyqn_dot
      integer*8 pyqn_slmqn_pub_slot
      external pyqn_dot, pyqn_slmqn_pub_slot

      k = min(iv(i_updates), iv(i_m))
      pass = iv(i_pass) + 1
      iv(i_pass) = pass

      if (pass .eq. 0) then
         rv(r_yhy) = 0d0
      else if (pass .le. k) then
         j = pyqn_slmqn_pub_slot(iv, pass - 1)
         c(c_alpha, j) = c(c_rho, j)*buf(b_dot)
         rv(r_yhy) = rv(r_yhy) + c(c_alpha, j)*buf(b_dot)
         call pyqn_slmqn_pub_add(n, kinds, v, v_y + 2*j, -c(c_alpha, j))
      else
         j = pyqn_slmqn_pub_slot(iv, 2*k - pass)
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
         j = pyqn_slmqn_pub_slot(iv, pass)
         buf(b_dot) = pyqn_dot(n, v(1, v_s + 2*j), v(1, v_loop))
      else if (pass .lt. 2*k) then
         j = pyqn_slmqn_pub_slot(iv, 2*k - pass - 1)
         buf(b_dot) = pyqn_dot(n, v(1, v_y + 2*j), v(1, v_loop))
      end if
      end
