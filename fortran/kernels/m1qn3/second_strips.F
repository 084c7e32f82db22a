#include "build.h"
      subroutine BUILD(m1qn3_second_strips)(rows, iv, rv, opening,
     &   closing, g, x0, g0, d, scale, s, y, new, count, at, a, rq, yq)
c     For the second pass, one group of columns.  Between groups, r waits in d.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 rows, iv(n_ints), new, count, at(group)
      logical opening, closing
      double precision rv(n_reals), g(rows), x0(*), g0(*), d(*)
      double precision scale(*), a(*), rq(lanes), yq(lanes,*)
      STORED s(*), y(*)

      integer*8 i, j, k, c
      double precision u(STEP), q(STEP), yk(STEP), sk(STEP)
      double precision t, kappa, stretch, fit, weight, fitted, ratio
      logical fresh, diagonal

      t = rv(r_step)
      kappa = rv(r_kappa)
      stretch = kappa*t
      fit = rv(r_delta)
      weight = 1d0/rv(r_sigma)
      fresh = iv(i_fresh) .ne. 0
      diagonal = iv(i_scalar) .eq. 0

      do i = 0, rows - 1, STEP
#ifdef STREAMING
         call pyqn_prefetch(count, at, STORED_BYTES, y(i+1), g(i+1), g0(i+1), d(i+1),
     &      scale(i+1), x0(i+1), s(new+i+1))
#endif
         if (opening) then
#include "load_strip.h"
         else
c$omp       simd
            do k = 1, STEP
               u(k) = d(i+k)
            end do
         end if

         if (opening .and. fresh) then
c$omp       simd
            do k = 1, STEP
               yk(k) = kappa*(u(k) - g0(i+k))
               sk(k) = stretch*d(i+k)
               y(new+i+k) = STORE(yk(k))
               s(new+i+k) = STORE(sk(k))
               x0(i+k) = x0(i+k) + t*d(i+k)
               g0(i+k) = u(k)
            end do
            if (diagonal) then
c              The manual's formula, brought over one denominator.
c$omp          simd private(fitted, ratio)
               do k = 1, STEP
                  fitted = fit*scale(i+k)
                  ratio = fitted/DIVISOR(fitted, weight, sk(k), yk(k))
                  ratio = fitted*ratio
                  if (.not. (ratio .gt. 0d0)) ratio = 1d-20
                  scale(i+k) = ratio
               end do
            else
c$omp          simd
               do k = 1, STEP
                  scale(i+k) = fit*scale(i+k)
               end do
            end if
c           Beyond the last row, D must not drift out of range.
            do k = rows - i + 1, STEP
               scale(i+k) = 1d0
            end do
         end if

         do j = 1, count
            c = at(j) + i
c$omp       simd
            do k = 1, STEP
               u(k) = u(k) - a(j)*y(c+k)
            end do
         end do

         if (closing) then
c$omp       simd
            do k = 1, STEP
               q(k) = scale(i+k)*u(k)
               d(i+k) = -q(k)
            end do
c$omp       simd
            do k = 1, lanes
               rq(k) = rq(k) + TERMS(u,0,q,0)
            end do
            do j = 1, count
               c = at(j) + i
c$omp          simd
               do k = 1, lanes
                  yq(k,j) = yq(k,j) + TERMS(y,c,q,0)
               end do
            end do
         else
c$omp       simd
            do k = 1, STEP
               d(i+k) = u(k)
            end do
         end if
      end do
      end
