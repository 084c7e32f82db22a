#include "kernel.h"
c     The pair in the making is no column yet.
#define ACROSS (WIDTH - 1)
#define COLUMNS s
#define SECOND y
#define CHANGE y

      subroutine BUILD(first_pass)(first, rows, x, g, iv, p, w, s, y, part)
c     Over S, reading only: the totals of_* and top_* for a trial whose gradient is g.  With bounds
c     the products with S are on the variables that would be free there, and what that changes for
c     R follows the maxima.
      implicit none
      include 'common/passes.inc'
      integer*8 first, rows, iv(*)
      double precision x(*), g(*), p(n_figures), w(*), part(lanes,*)
      STORED s(*), y(*)

      integer*8 width
      parameter (width = ACROSS)
      integer*8 kept, done, count, at(width), tops
      double precision tail(STEP), free(block,2), turn(block)

      kept = iv(i_kept)
      tops = n_own + 2*kept
      done = 0
      call pyqn_pad(rows, g(first + 1), tail)
      GROUP(kept, done)
      call BUILD(first_strips)(rows, iv, p, g(first + 1), tail, ITERATE, s,
     &   y, COLUMN(iv(i_newest)), count, at, free, turn, part, part(1, n_own + 1),
     &   part(1, tops + 1))
      do while (done + count .lt. kept)
         done = done + count
         GROUP(kept, done)
         call BUILD(later_strips)(rows, free, s, count, at, part(1, n_own + 2*done + 1))
      end do
#ifdef BOXED
      call BUILD(regroup)(first, rows, iv, p(p_unit), turn, PIECE(i_at_scale), s,
     &   y, part(1, tops + n_tops + 1))
#endif
      end

      subroutine BUILD(first_strips)(rows, iv, p, g, tail, x0, g0, d, scale, lower, upper, s, ys,
     &   last, count, at, free, turn, own, pair, top)
c     The first group of columns, and all that concerns no column.
c
c     last  in   The entries of s and ys before the newest pair.
c     free  out  g and y on the free variables, if other groups follow.
c     turn  out  With bounds, 1 where a variable is freed, -1 where it comes to be held, else 0.
      implicit none
      include 'common/passes.inc'
      integer*8 rows, iv(*), last, count, at(ACROSS)
      double precision p(n_figures), g(rows), tail(STEP), x0(*), g0(*), d(*), scale(*), lower(*)
      double precision upper(*), free(block,2), turn(block), own(lanes,n_own), pair(lanes,2,*)
      double precision top(lanes,n_tops)
      STORED s(*), ys(*)

c     Where the last pair has no product, it says nothing of the curvature.
      double precision faint
      parameter (faint = 1d-200)
      integer*8 i, j, k, c
      double precision u(STEP), y(STEP), e(STEP), a(STEP), b(STEP), v(STEP), sk, sy
      double precision sums(lanes,n_own), tops(lanes,n_tops), dots(lanes,ACROSS), more(lanes,ACROSS)
      double precision unit, inverse
      logical moving, comparing, testing, others
#ifdef BOXED
      double precision z(STEP), now(STEP), t, reach, timid, pull, down, up

      t = p(p_t)
      reach = p(p_reach)
      timid = p(p_timid)
#endif
      unit = p(p_unit)
      inverse = 1d0/unit
      moving = iv(i_moving) .ne. 0
      comparing = moving .and. iv(i_correcting) .ne. 0 .and. count .gt. 0
      testing = comparing .and. iv(i_testing) .ne. 0
      others = count .lt. iv(i_kept)
      do k = 1, lanes
         do j = 1, n_own
            sums(k,j) = 0d0
         end do
         do j = 1, n_tops
            tops(k,j) = 0d0
         end do
         do j = 1, ACROSS
            dots(k,j) = 0d0
            more(k,j) = 0d0
         end do
      end do

      do i = 0, rows - 1, STEP
#include "load_step.h"
c$omp    simd
         do k = 1, STEP
            e(k) = d(i+k)
            if (.not. moving) e(k) = 0d0
            y(k) = u(k) - g0(i+k)
         end do
#ifdef BOXED
#include "trial_step.h"
#include "hold_step.h"
#endif
c$omp    simd
         do k = 1, STEP
            a(k) = abs(scale(i+k))*y(k)
            b(k) = e(k)/abs(scale(i+k))
         end do
c$omp    simd
         do k = 1, lanes
            sums(k,of_eg) = sums(k,of_eg) + TERMS(e,0,u,0)
            sums(k,of_ey) = sums(k,of_ey) + TERMS(e,0,y,0)
            sums(k,of_ydy) = sums(k,of_ydy) + TERMS(a,0,y,0)
            sums(k,of_ede) = sums(k,of_ede) + TERMS(e,0,b,0)
#ifdef NARROW
            tops(k,top_e) = max(tops(k,top_e), PEAK(e))
            tops(k,top_y) = max(tops(k,top_y), PEAK(y))
#endif
         end do

         if (comparing) then
c$omp       simd
            do k = 1, STEP
               v(k) = inverse*ys(last+i+k)
            end do
         else
c$omp       simd
            do k = 1, STEP
               v(k) = 0d0
            end do
         end if
         if (testing) then
c$omp       simd private(sk, sy)
            do k = 1, STEP
               sk = unit*s(last+i+k)
               sy = abs(sk*v(k))
               a(k) = a(k)*y(k)
               b(k) = b(k)*e(k)
               if (sy .gt. faint) then
                  sy = 1d0/sy
                  a(k) = sy*(sk*y(k))**2
                  b(k) = sy*(v(k)*e(k))**2
               end if
            end do
c$omp       simd
            do k = 1, lanes
               sums(k,of_yey) = sums(k,of_yey) + TOTAL(a)
               sums(k,of_ese) = sums(k,of_ese) + TOTAL(b)
               sums(k,of_sizes) = sums(k,of_sizes) + abs(e(k)*y(k)) + abs(e(k+8)*y(k+8))
            end do
         end if

#ifdef BOXED
c$omp    simd
         do k = 1, STEP
c           P(z - g) - z would round to zero at a large z.
            a(k) = max(min(u(k), z(k) - lower(i+k)), min(-u(k), upper(i+k) - z(k)))
            b(k) = 1d0
            if (abs(u(k)) .le. 0d0) b(k) = 2d0
            if (min(z(k) - lower(i+k), upper(i+k) - z(k)) .gt. 0d0) b(k) = 0d0
            if (abs(e(k)) .le. 0d0) b(k) = 0d0
            turn(i+k) = now(k) - (0.5d0 + sign(0.5d0, scale(i+k)))
            u(k) = now(k)*u(k)
            y(k) = now(k)*y(k)
            v(k) = now(k)*v(k)
         end do
c$omp    simd
         do k = 1, lanes
            sums(k,of_free_eg) = sums(k,of_free_eg) + TERMS(e,0,u,0)
            sums(k,of_free_ey) = sums(k,of_free_ey) + TERMS(e,0,y,0)
            sums(k,of_last) = sums(k,of_last) + TERMS(e,0,v,0)
            tops(k,top_g) = max(tops(k,top_g), PEAK(a))
            tops(k,top_landing) = max(tops(k,top_landing), b(k), b(k+8))
         end do
#else
c$omp    simd
         do k = 1, lanes
            sums(k,of_last) = sums(k,of_last) + TERMS(e,0,v,0)
            tops(k,top_g) = max(tops(k,top_g), PEAK(u))
         end do
#endif
         if (others) then
c$omp       simd
            do k = 1, STEP
               free(i+k,1) = u(k)
               free(i+k,2) = y(k)
            end do
         end if
#include "dot_group.h"
      end do

      do k = 1, lanes
         do j = 1, n_own
            own(k,j) = sums(k,j)
         end do
         do j = 1, n_tops
            top(k,j) = tops(k,j)
         end do
      end do
      do j = 1, count
         do k = 1, lanes
            pair(k,1,j) = dots(k,j)
            pair(k,2,j) = more(k,j)
         end do
      end do
      end

      subroutine BUILD(later_strips)(rows, free, s, count, at, pair)
c     The products of one more group of columns with the two vectors in free.
      implicit none
      include 'common/passes.inc'
      integer*8 rows, count, at(ACROSS)
      double precision free(block,2), pair(lanes,2,count)
      STORED s(*)

      integer*8 i, j, k, c
      double precision u(STEP), y(STEP), v(STEP), dots(lanes,ACROSS), more(lanes,ACROSS)

      do j = 1, ACROSS
         do k = 1, lanes
            dots(k,j) = 0d0
            more(k,j) = 0d0
         end do
      end do
      do i = 0, rows - 1, STEP
c$omp    simd
         do k = 1, STEP
            u(k) = free(i+k,1)
            y(k) = free(i+k,2)
         end do
#include "dot_group.h"
      end do
      do j = 1, count
         do k = 1, lanes
            pair(k,1,j) = dots(k,j)
            pair(k,2,j) = more(k,j)
         end do
      end do
      end

#ifdef BOXED
      subroutine BUILD(regroup)(first, rows, iv, unit, turn, scale, s, y, change)
c     What the rows that enter or leave the free set change for the kept pairs.
c
c     change  in/out  The churn of each pair, s.s/D + y.Dy over those rows, which bounds what they
c                     add to its row and column of R; then R's triangle, by columns.
      implicit none
      include 'common/passes.inc'
      integer*8 first, rows, iv(*)
      double precision unit, turn(block), scale(rows), change(*)
      STORED s(*), y(*)

      integer*8 before, row, i
      double precision any

      do before = 0, rows - 1, STEP
         any = 0d0
c$omp    simd reduction(max:any)
         do i = 1, STEP
            any = max(any, abs(turn(before+i)))
         end do
         if (any .gt. 0d0) then
            do row = before + 1, min(before + STEP, rows)
               if (abs(turn(row)) .gt. 0d0) call BUILD(turn_row)(first + row, iv, turn(row),
     &            abs(scale(row))/unit/unit, s, y, change)
            end do
         end if
      end do
      end

      subroutine BUILD(turn_row)(first, iv, turn, dk, s, y, change)
c     regroup for row number first, whose entry of D is dk in the units of the columns.
      implicit none
      include 'common/passes.inc'
      integer*8 first, iv(*)
      double precision turn, dk, change(*)
      STORED s(*), y(*)

c     A chunk of R's rows at a time, so that its s lie side by side.
      integer*8 chunk
      parameter (chunk = 128)
      integer*8 kept, done, i, j, at, c, ring
      double precision si(chunk), yj, inverse

      kept = iv(i_kept)
      ring = iv(i_m)*iv(i_stride)
      inverse = 1d0/dk
      do done = 0, kept - 1, chunk
         c = COLUMN(iv(i_slot) + done)
         do j = 1, kept - done
            yj = y(c)
            if (j .le. chunk) then
               si(j) = s(c)
               change(done+j) = change(done+j) + ((si(j)*inverse)*si(j) + (yj*dk)*yj)
            end if
            yj = turn*yj
            at = kept + (done + j)*(done + j - 1)/2 + done
            do i = 1, min(j, chunk)
               change(at+i) = change(at+i) + si(i)*yj
            end do
            c = c + iv(i_stride)
            if (c .gt. ring) c = c - ring
         end do
      end do
      end
#endif
