      subroutine pyqn_m1qn3_descend(m, k, r, rq, yq, a, slope)
c     Between the last two passes: solve R'b = a - Y'q.
c
c     k      in      The number of pairs.
c     rq     in      (g - Ya).q
c     a      in/out  a; on return, b.
c     slope  out     d.g, which is -(rq + a.a): it needs no pass over
c                    memory, and no term cancels.
      implicit none
      integer*8 m, k
      double precision r(m,m), rq, yq(k), a(k), slope

      integer*8 i, j
      double precision b

      slope = -rq
      do j = 1, k
         slope = slope - a(j)**2
         b = a(j) - yq(j)
         do i = 1, j - 1
            b = b - r(i,j)*a(i)
         end do
         a(j) = b
      end do
      end
