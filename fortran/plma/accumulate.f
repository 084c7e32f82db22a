      subroutine pyqn_plma_accumulate(n, w, iv, rv)
c     Add the last pair to the accumulated one, before a new pair takes
c     its place.  The arguments are those of pyqn_plma_step.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision w(n, n_columns), rv(n_reals)

      integer*8 i

      double precision pyqn_dot
      external pyqn_dot

      if (iv(i_pairs) .eq. 1) then
         call pyqn_plma_copy(n, w(1, w_s), w(1, w_cycle_s))
         call pyqn_plma_copy(n, w(1, w_y), w(1, w_cycle_y))
         rv(r_cycle_sy) = rv(r_sy)
      else if (iv(i_pairs) .eq. 2) then
         do i = 1, n
            w(i, w_cycle_s) = w(i, w_cycle_s) + w(i, w_s)
            w(i, w_cycle_y) = w(i, w_cycle_y) + w(i, w_y)
         end do
         rv(r_cycle_sy) = pyqn_dot(n, w(1, w_cycle_s), w(1, w_cycle_y))
      end if
      end
