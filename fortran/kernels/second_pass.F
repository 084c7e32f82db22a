#include "kernel.h"
#define ACROSS WIDTH
#define COLUMNS y
#define CHANGE yk

      subroutine BUILD(second_pass)(first, rows, x, g, iv, p, w, s, y, part)
c     Over Y.  If i_moving, move the iterate to the trial; if i_fresh, store the new pair and update
c     D.  Then r = g - Ya, and q = Dr on the free variables; -q replaces d.  The sums are r.q, and
c     y.q for each pair.
      implicit none
      include 'common/passes.inc'
      integer*8 first, rows, iv(*)
      double precision x(*), g(*), p(n_figures), w(*), part(lanes,*)
      STORED s(*), y(*)

      integer*8 width
      parameter (width = WIDTH)
      integer*8 early, done, count, at(width), i
      double precision tail(STEP), r(block)

c     The last group does its part as the new pair is made.  Any others go through their columns
c     before it and after it.
      early = max(iv(i_pairs) - width, 0)
      call pyqn_pad(rows, g(first + 1), tail)
      if (early .gt. 0) then
         do i = 1, rows
            r(i) = g(first+i)
         end do
         do i = rows + 1, (rows + STEP - 1)/STEP*STEP
            r(i) = 0d0
         end do
      end if
      done = 0
      do while (done .lt. early)
         GROUP(early, done)
         call BUILD(subtract_strips)(rows, r, y, count, at, w(iv(i_at_alpha) + done))
         done = done + count
      end do

      GROUP(iv(i_pairs), early)
      call BUILD(second_strips)(rows, iv, p, early .eq. 0, g(first + 1), tail, r, ITERATE,
     &   s, y, COLUMN(iv(i_newest) - 1), count, at,
     &   w(iv(i_at_alpha) + early), part, part(1, 2 + early))

      done = 0
      do while (done .lt. early)
         GROUP(early, done)
         call BUILD(early_strips)(rows, PIECE(i_at_d), y, count, at, part(1, 2 + done))
         done = done + count
      end do
      end

      subroutine BUILD(second_strips)(rows, iv, p, alone, g, tail, r, x0, g0, d, scale, lower,
     &   upper, s, y, last, count, at, a, rq, yq)
c     The last group of columns, which ends with the new pair if there is one.  Unless it is alone,
c     r holds what the others left of g.
c
c     last  in  The entries of s and y before the pair that the new one follows.
      implicit none
      include 'common/passes.inc'
      include 'kernels/range.inc'
      integer*8 rows, iv(*), last, count, at(WIDTH)
      logical alone
      double precision p(n_figures), g(rows), tail(STEP), r(*), x0(*), g0(*), d(*), scale(*)
      double precision lower(*), upper(*), a(*), rq(lanes), yq(lanes,*)
      STORED s(*), y(*)

      integer*8 new, i, j, k, c
      double precision u(STEP), e(STEP), z(STEP), yk(STEP), sk(STEP), dk(STEP), v(STEP)
      double precision factor(WIDTH), own(lanes), dots(lanes,WIDTH), fitted, divisor
      double precision t, s_factor, y_factor, fit, weight, floor, s_store, y_store, s_part, y_part
      logical moving, fresh, diagonal, secant, conjugate
#ifdef BOXED
      double precision now(STEP), reach, timid, pull, down, up
#define FREE(v) (now(k)*(v))

      reach = p(p_reach)
      timid = p(p_timid)
#else
#define FREE(v) (v)
#endif
      t = p(p_t)
      s_factor = p(p_s_factor)
      y_factor = p(p_y_factor)
      fit = p(p_fit)
      weight = p(p_weight)
      floor = p(p_floor)
      s_store = p(p_s_store)
      y_store = p(p_y_store)
      s_part = p(p_s_part)
      y_part = p(p_y_part)
      moving = iv(i_moving) .ne. 0
      fresh = iv(i_fresh) .ne. 0
      diagonal = iv(i_scalar) .eq. 0
      secant = iv(i_secant) .ne. 0
      conjugate = abs(s_part) + abs(y_part) .gt. 0d0
      new = at(WIDTH)
      do j = 1, WIDTH
         factor(j) = 0d0
         if (j .le. count) factor(j) = a(j)
         do k = 1, lanes
            dots(k,j) = 0d0
         end do
      end do
      do k = 1, lanes
         own(k) = 0d0
      end do

      do i = 0, rows - 1, STEP
#include "load_step.h"
c$omp    simd
         do k = 1, STEP
            e(k) = d(i+k)
            if (.not. moving) e(k) = 0d0
         end do
#include "trial_step.h"
c$omp    simd
         do k = 1, STEP
            sk(k) = s_factor*e(k)
            yk(k) = y_factor*(u(k) - g0(i+k))
            dk(k) = abs(scale(i+k))
         end do
#ifdef BOXED
#include "hold_step.h"
#endif
         if (moving) then
c$omp       simd
            do k = 1, STEP
               x0(i+k) = z(k)
               g0(i+k) = u(k)
            end do
         end if

         if (fresh) then
            if (diagonal) then
c              The update of Gilbert and Lemarechal, brought over one denominator.
c$omp          simd private(fitted, divisor)
               do k = 1, STEP
                  fitted = min(max(fit*dk(k), least_scale), most_scale)
                  divisor = (fitted - weight*sk(k)**2) + (fitted*yk(k))**2
                  if (.not. (divisor .gt. floor*fitted)) divisor = floor*fitted
                  dk(k) = max(fitted*(fitted/divisor), least_scale)
               end do
            else
c$omp          simd
               do k = 1, STEP
                  dk(k) = min(max(fit*dk(k), least_scale), most_scale)
               end do
            end if
            if (secant) then
c$omp          simd
               do k = 1, STEP
                  if (sk(k)*yk(k) .gt. 0d0) dk(k) = min(max(sk(k)/yk(k), least_scale), most_scale)
               end do
            end if
c$omp       simd
            do k = 1, STEP
               sk(k) = s_store*sk(k)
               yk(k) = y_store*yk(k)
            end do
            if (conjugate) then
c$omp          simd
               do k = 1, STEP
                  sk(k) = sk(k) - FREE(s_part)*s(last+i+k)
                  yk(k) = yk(k) - FREE(y_part)*y(last+i+k)
               end do
            end if
c$omp       simd
            do k = 1, STEP
               STORE(s(new+i+k), sk(k))
               STORE(y(new+i+k), yk(k))
            end do
         end if

         if (.not. alone) then
c$omp       simd
            do k = 1, STEP
               u(k) = r(i+k)
            end do
         end if
#include "subtract_group.h"
c$omp    simd
         do k = 1, STEP
#ifdef BOXED
            scale(i+k) = sign(dk(k), now(k) - 0.5d0)
#else
            scale(i+k) = dk(k)
#endif
            z(k) = u(k)
            u(k) = FREE(dk(k))*u(k)
            d(i+k) = -u(k)
         end do
c$omp    simd
         do k = 1, lanes
            own(k) = own(k) + TERMS(z,0,u,0)
         end do
#include "dot_group.h"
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
            yq(k,j) = dots(k,j)
         end do
      end do
      end

      subroutine BUILD(early_strips)(rows, d, y, count, at, yq)
c     y.q for one of the other groups of columns, where d = -q.
      implicit none
      include 'common/passes.inc'
      integer*8 rows, count, at(WIDTH)
      double precision d(*), yq(lanes,count)
      STORED y(*)

      integer*8 i, j, k, c
      double precision u(STEP), v(STEP), dots(lanes,WIDTH)

      do j = 1, WIDTH
         do k = 1, lanes
            dots(k,j) = 0d0
         end do
      end do
      do i = 0, rows - 1, STEP
c$omp    simd
         do k = 1, STEP
            u(k) = d(i+k)
         end do
#include "dot_group.h"
      end do
      do j = 1, count
         do k = 1, lanes
            yq(k,j) = -dots(k,j)
         end do
      end do
      end
