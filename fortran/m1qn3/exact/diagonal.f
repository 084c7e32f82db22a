      subroutine pyqn_m1qn3_diagonal(n, u, v, scale, fit)
c     The diagonal update of Gilbert and Lemarechal (manual, 2.2).
c
c     u, v   in      The scaled y and s, in the orthonormal basis.
c     scale  in/out  The diagonal D.
c     fit    out     The factor by which D is first fitted to the pair.
      implicit none
      integer*8 n
      double precision u(n), v(n), scale(n), fit

      integer*8 i
      double precision total, sigma, new

      total = 0d0
      do i = 1, n
         total = total + (scale(i)*u(i))*u(i)
      end do
      fit = 1d0/total

      sigma = 0d0
      do i = 1, n
         scale(i) = scale(i)*fit
         sigma = sigma + (v(i)*v(i))/scale(i)
      end do

      do i = 1, n
         new = 1d0/((1d0/scale(i) + u(i)**2) - (v(i)/scale(i))**2/sigma)
         if (.not. (new .gt. 0d0)) new = 1d-20
         scale(i) = new
      end do
      end
