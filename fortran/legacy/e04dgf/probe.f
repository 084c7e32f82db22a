      subroutine pyqn_e04dgf_probe(n, x, g, x_norm, opt, job, chk, xt)
c     Choose the point at which F will test a derivative.
c
c     x, g, x_norm  in      The starting point, its gradient and norm.
c     opt, job      in      The options; the element and the side.
c     chk           in/out  Gets the interval and the derivative.
c     xt            out     The point.
      implicit none
      include 'e04dgf.inc'
      integer*8 n, job(n_job)
      double precision x(n), g(n), x_norm, opt(n_options)
      double precision chk(n_check), xt(n)

      integer*8 j
      double precision side, v

      side = dble(job(j_side))
      j = job(j_element)
      if (j .gt. 0) then
         chk(c_interval) = sqrt(opt(o_precision))*(1d0 + abs(x(j)))
         chk(c_claimed) = g(j)
         call pyqn_copy(n, x, xt)
         xt(j) = x(j) + side*chk(c_interval)
      else
c        Uneven weights, so that errors in two elements rarely cancel.
         chk(c_interval) = sqrt(opt(o_precision))*(1d0 + x_norm)
         chk(c_claimed) = 0d0
         do j = 1, n
            v = (1d0 - 0.1d0*dble(mod(j - 1, 5)))/2
            if (mod(j, 2) .eq. 0) v = -v
            chk(c_claimed) = chk(c_claimed) + g(j)*v
            xt(j) = x(j) + side*chk(c_interval)*v
         end do
      end if
      end
