#include "kernel.h"
#define COLUMNS s

      subroutine BUILD(third_pass)(first, rows, x, g, iv, p, w, s, y, part)
c     Over S: d = d - Sb, fitted to the bounds, and the trial at p_t.  As pass_place, the trial alone.
      implicit none
      include 'common/passes.inc'
      integer*8 first, rows, iv(*)
      double precision x(*), g(*), p(n_figures), w(*), part(lanes,*)
      STORED s(*), y(*)

      integer*8 width
      parameter (width = WIDTH)
      integer*8 total, done, count, at(width)
      logical aiming

      aiming = iv(i_pass) .eq. pass_third
      total = 0
      if (aiming) total = iv(i_pairs)
      done = 0
      GROUP(total, done)
      do while (done + count .lt. total)
         call BUILD(subtract_strips)(rows, PIECE(i_at_d), s, count, at,
     &      w(iv(i_at_alpha) + done))
         done = done + count
         GROUP(total, done)
      end do
      call BUILD(third_strips)(rows, aiming, iv(i_maxima) .gt. 0, p, ITERATE, s, count,
     &   at, w(iv(i_at_alpha) + done), x(first + 1), part)
      end

      subroutine BUILD(subtract_strips)(rows, v, s, count, at, b)
c     v = v - Sb for one group of columns.
      implicit none
      integer*8 rows, count, at(WIDTH)
      double precision v(*), b(count)
      STORED s(*)

      integer*8 i, j, k, c
      double precision u(STEP), factor(WIDTH)

      do j = 1, WIDTH
         factor(j) = 0d0
         if (j .le. count) factor(j) = b(j)
      end do
      do i = 0, rows - 1, STEP
c$omp    simd
         do k = 1, STEP
            u(k) = v(i+k)
         end do
#include "subtract_group.h"
c$omp    simd
         do k = 1, STEP
            v(i+k) = u(k)
         end do
      end do
      end

      subroutine BUILD(third_strips)(rows, aiming, measuring, p, x0, g0, d, scale, lower, upper, s,
     &   count, at, b, x, part)
c     If aiming, the last group of columns.  Then the trial x, and if measuring its totals.
      implicit none
      include 'common/passes.inc'
      integer*8 rows, count, at(WIDTH)
      logical aiming, measuring
      double precision p(n_figures), x0(*), g0(*), d(*), scale(*), lower(*), upper(*), b(*)
      double precision x(rows), part(lanes,*)
      STORED s(*)

c     A step this small beside x is within a few hundred roundings of it.
      double precision blur
      parameter (blur = 1d-13)
      integer*8 i, j, k, c
      double precision u(STEP), e(STEP), z(STEP), moved(STEP), stirred(STEP), far(STEP)
      double precision factor(WIDTH), sums(lanes,of_far), tail(STEP), t, last
#ifdef BOXED
      include 'precision.inc'
c     x + (bound - x) can stop a rounding short of the bound; with this factor it cannot.
      double precision beyond
      parameter (beyond = 1d0 + 2d0**(-51))
      double precision reach, down, up, pull

      reach = p(p_reach)
#endif
      t = p(p_t)
      last = p(p_last_t)
      do j = 1, WIDTH
         factor(j) = 0d0
         if (j .le. count) factor(j) = b(j)
      end do
      do j = 1, of_far
         do k = 1, lanes
            sums(k,j) = 0d0
         end do
      end do

      do i = 0, rows - 1, STEP
c$omp    simd
         do k = 1, STEP
            u(k) = d(i+k)
         end do
         if (aiming) then
#include "subtract_group.h"
#ifdef BOXED
c           A held variable is sent to its bound, or stays on one.  A free one may not point out of
c           the box.
c$omp       simd private(down, up, pull)
            do k = 1, STEP
               down = lower(i+k) - x0(i+k)
               up = upper(i+k) - x0(i+k)
               if (down .ge. 0d0) u(k) = max(u(k), 0d0)
               if (up .le. 0d0) u(k) = min(u(k), 0d0)
               pull = scale(i+k)*g0(i+k)
               if (max(down, -up) .ge. 0d0 .and. pull .gt. down .and. pull .lt. up) pull = 0d0
               pull = beyond*min(max(pull, down), up)
               if (scale(i+k) .lt. 0d0) u(k) = pull
            end do
#endif
c$omp       simd
            do k = 1, STEP
               d(i+k) = u(k)
            end do
         end if
c$omp    simd
         do k = 1, STEP
            e(k) = u(k)
         end do
#include "trial_step.h"
         if (i + STEP .le. rows) then
c$omp       simd
            do k = 1, STEP
               x(i+k) = z(k)
            end do
         else
c$omp       simd
            do k = 1, STEP
               tail(k) = z(k)
            end do
         end if

         if (measuring) then
c$omp       simd
            do k = 1, STEP
               moved(k) = abs(z(k) - x0(i+k))
               stirred(k) = moved(k) - blur*abs(x0(i+k))
               far(k) = z(k)
#ifdef BOXED
               if (max(min(e(k), upper(i+k) - largest), min(-e(k), -largest - lower(i+k))) .le. 0d0)
     &            far(k) = 0d0
#else
               moved(k) = min(moved(k), abs(z(k) - (x0(i+k) + last*u(k))))
#endif
            end do
c$omp       simd
            do k = 1, lanes
#ifdef BOXED
               sums(k,of_slope) = sums(k,of_slope) + TERMS(g0,i,u,0)
               sums(k,of_predicted) = sums(k,of_predicted) + TERMS(g0,i,e,0)
#endif
               sums(k,of_moved) = max(sums(k,of_moved), moved(k), moved(k+8))
               sums(k,of_stirred) = max(sums(k,of_stirred), stirred(k), stirred(k+8))
               sums(k,of_far) = max(sums(k,of_far), PEAK(far))
            end do
         end if
      end do

      do k = 1, mod(rows, STEP)
         x(rows/STEP*STEP + k) = tail(k)
      end do
      if (measuring) then
         do j = 1, of_far
            do k = 1, lanes
               part(k,j) = sums(k,j)
            end do
         end do
      end if
      end
