      subroutine pyqn_m1qn3_admit(n, g, iv, rv, w, totals, m, r, a)
c     Between the first two passes: take the new pair, if there is one,
c     into the ring and into R, and solve Ra = S'g.
c
c     totals  in      What the first pass found.
c     r       in/out  R, above its diagonal of ones.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints), m
      double precision g(n), rv(n_reals), w(*), totals(*), r(m,m), a(m)

      integer*8 next
      parameter (next = -1)
      integer*8 i, j, k, pyqn_m1qn3_slot
      double precision t, kappa
      external pyqn_m1qn3_slot

      k = iv(i_kept)
      do j = 1, k
         a(j) = totals(3 + 2*j)
      end do

      if (iv(i_fresh) .ne. 0) then
         t = rv(r_step)
         rv(r_gnorm) = rv(r_trial_gnorm)
         rv(r_ys) = t*totals(2)
         if (.not. (rv(r_ys) .gt. 0d0)) then
            call pyqn_axpy(n, t, w(iv(i_at_d)), w(iv(i_at_x)))
            call pyqn_copy(n, g, w(iv(i_at_g)))
            iv(i_job) = job_none
            return
         end if
         kappa = sqrt(1d0/rv(r_ys))
         rv(r_kappa) = kappa
         rv(r_delta) = rv(r_ys)/totals(3)
         rv(r_sigma) = (kappa*t)**2*(totals(4)/rv(r_delta))

         if (iv(i_pairs) .gt. k) then
            do j = 2, k
               do i = 1, j - 1
                  r(i,j) = r(i+1,j+1)
               end do
            end do
         end if
         do j = 1, k
            r(j,k+1) = kappa*totals(4 + 2*j)
         end do
         k = k + 1
         a(k) = (kappa*t)*totals(1)
         iv(i_pairs) = k
         iv(i_newest) = pyqn_m1qn3_slot(iv, next)
      end if

      do j = k, 2, -1
         do i = 1, j - 1
            a(i) = a(i) - r(i,j)*a(j)
         end do
      end do
      end
