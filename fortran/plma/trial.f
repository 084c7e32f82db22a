      subroutine pyqn_plma_trial(n, x, w, iv, rv, xt)
c     Write to xt the point that waits for its evaluation.  The other
c     arguments are those of pyqn_plma_step, and are only read.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), w(n, n_columns), rv(n_reals), xt(n)

      integer*8 i

      if (iv(i_started) .eq. 0) then
         call pyqn_plma_copy(n, x, xt)
      else
         do i = 1, n
            xt(i) = x(i) + rv(r_step)*w(i, w_direction)
         end do
      end if
      end
