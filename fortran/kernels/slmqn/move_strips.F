#include "box.h"
      subroutine BUILD(slmqni_move_strips)(rows, fresh, rv, g, x0, g0, d, scale, lower, upper,
     &   s, y, new, last, free, turn, turns)
c     The move pass on one block, but for its sums.
c
c     new, last  in   The entries of s and y before the new pair, and before the last one.
c     free       out  g and the new y, with zeros where a variable is now held.
c     turn       out  1 where a variable is set free, -1 where it comes to be held, else 0.
c     turns      out  How many there are of both.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 rows, new, last
      logical fresh
      double precision x0(*), g0(*), d(*), scale(*), lower(*), upper(*)
      double precision rv(n_reals), g(rows), s(*), y(*), free(block,2), turn(block), turns

c     One update may raise an entry of D by 1/floor, and none may leave the range of the numbers.
      double precision floor, least, most
      parameter (floor = 1d-8, least = 1d-290, most = 1d290)
      integer*8 whole, i, k
      double precision tail(strip), u(strip)
      double precision sk(strip), yk(strip), dk(strip), was(strip), count(strip)
      double precision now(strip), trial, fitted, divisor
      logical conjugate

      conjugate = fresh .and. abs(rv(r_s_part)) + abs(rv(r_y_part)) .gt. 0d0
      do k = 1, strip
         count(k) = 0d0
      end do

#include "pad_tail.h"
      do i = 0, rows - 1, strip
#include "load_step.h"
c$omp    simd private(trial)
         do k = 1, strip
            trial = CLIP(x0(i+k) + rv(r_step)*d(i+k))
            sk(k) = rv(r_s_factor)*(trial - x0(i+k))
            yk(k) = rv(r_y_factor)*(u(k) - g0(i+k))
            x0(i+k) = trial
            g0(i+k) = u(k)
            dk(k) = abs(scale(i+k))
            was(k) = 0.5d0 + sign(0.5d0, scale(i+k))
         end do

         if (fresh) then
c$omp       simd private(fitted, divisor)
            do k = 1, strip
               fitted = min(max(rv(r_fit)*dk(k), least), most)
               divisor = DIVISOR(fitted, rv(r_weight), sk(k), yk(k))
               if (.not. (divisor .gt. floor*fitted)) divisor = floor*fitted
               dk(k) = max(fitted*(fitted/divisor), least)
            end do
         end if

c$omp    simd
         do k = 1, strip
            now(k) = 1d0
            if (HELD(x0(i+k) - dk(k)*u(k), u(k))) now(k) = 0d0
            scale(i+k) = sign(dk(k), now(k) - 0.5d0)
            free(i+k,1) = now(k)*u(k)
            turn(i+k) = now(k) - was(k)
            count(k) = count(k) + abs(now(k) - was(k))
c           A variable that sat out the step and stays held takes no part in the pair.  Once
c           released, its y without an s would couple it to the others with no curvature of its own.
            if (now(k) + abs(sk(k)) .le. 0d0) yk(k) = 0d0
         end do

         if (conjugate) then
c$omp       simd
            do k = 1, strip
               sk(k) = sk(k) - (was(k)*rv(r_s_part))*s(last+i+k)
               yk(k) = yk(k) - (was(k)*rv(r_y_part))*y(last+i+k)
            end do
         end if
         if (fresh) then
c$omp       simd
            do k = 1, strip
               s(new+i+k) = sk(k)
               y(new+i+k) = yk(k)
            end do
         end if
         do k = 1, strip
            free(i+k,2) = now(k)*yk(k)
         end do
      end do

      turns = 0d0
      do k = 1, strip
         turns = turns + count(k)
      end do
      end
