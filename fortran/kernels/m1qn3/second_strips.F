#include "build.h"
#include "group.h"
      subroutine BUILD(m1qn3_second_strips)(rows, iv, rv, alone, g, r,
     &   x0, g0, d, scale, s, y, count, at, a, rq, yq)
c     For the second pass, the last group of columns, which ends with the
c     new pair.  Unless it is alone, r holds what the others left of g.
      implicit none
      include 'methods/m1qn3/m1qn3.inc'
      integer*8 rows, iv(n_ints), count, at(WIDTH)
      logical alone
      double precision rv(n_reals), g(rows), r(*), x0(*), g0(*), d(*)
      double precision scale(*), a(count), rq(lanes), yq(lanes,count)
      STORED s(*), y(*)

      integer*8 whole, new, i, j, k, c
      double precision tail(STEP), u(STEP), q(STEP), yk(STEP), sk(STEP), v(STEP)
      double precision factor(WIDTH), own(lanes), sums(lanes,WIDTH)
      double precision t, kappa, stretch, fit, weight, fitted, ratio
      logical diagonal

      t = rv(r_step)
      kappa = rv(r_kappa)
      stretch = kappa*t
      fit = rv(r_delta)
      weight = 1d0/rv(r_sigma)
      diagonal = iv(i_scalar) .eq. 0
      new = at(WIDTH)
#include "pad_tail.h"
      do j = 1, WIDTH
         factor(j) = 0d0
         if (j .le. count) factor(j) = a(j)
         do k = 1, lanes
            sums(k,j) = 0d0
         end do
      end do
      do k = 1, lanes
         own(k) = 0d0
      end do

      do i = 0, rows - 1, STEP
#include "load_step.h"
c$omp    simd
         do k = 1, STEP
            yk(k) = kappa*(u(k) - g0(i+k))
            sk(k) = stretch*d(i+k)
            y(new+i+k) = STORE(yk(k))
            s(new+i+k) = STORE(sk(k))
            x0(i+k) = x0(i+k) + t*d(i+k)
            g0(i+k) = u(k)
         end do
         if (diagonal) then
c           The manual's formula, brought over one denominator.
c$omp       simd private(fitted, ratio)
            do k = 1, STEP
               fitted = fit*scale(i+k)
               ratio = fitted/DIVISOR(fitted, weight, sk(k), yk(k))
               ratio = fitted*ratio
               if (.not. (ratio .gt. 0d0)) ratio = 1d-20
               scale(i+k) = ratio
            end do
         else
c$omp       simd
            do k = 1, STEP
               scale(i+k) = fit*scale(i+k)
            end do
         end if

         if (.not. alone) then
c$omp       simd
            do k = 1, STEP
               u(k) = r(i+k)
            end do
         end if
#define COLUMNS y
#include "subtract_group.h"
c$omp    simd
         do k = 1, STEP
            q(k) = scale(i+k)*u(k)
            d(i+k) = -q(k)
         end do
c$omp    simd
         do k = 1, lanes
            own(k) = own(k) + TERMS(u,0,q,0)
         end do
cGCC$    unroll 10
         do j = 1, WIDTH
            c = at(j) + i
c$omp       simd
            do k = 1, STEP
               v(k) = y(c+k)
            end do
c$omp       simd
            do k = 1, lanes
               sums(k,j) = sums(k,j) + TERMS(v,0,q,0)
            end do
         end do
      end do

c     Beyond the last row, D must not drift out of range.
      do i = rows + 1, (rows + STEP - 1)/STEP*STEP
         scale(i) = 1d0
      end do
      do k = 1, lanes
         rq(k) = own(k)
      end do
      do j = 1, count
         do k = 1, lanes
            yq(k,j) = sums(k,j)
         end do
      end do
      end
