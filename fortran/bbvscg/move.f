      subroutine pyqn_bbvscg_move(n, t, x, f, g, xx, gg, iv, rv)
c     Make a trial the iterate.
c
c     t, x, f, g  in   Its step, the point, and the values there.
c     xx, gg      out  Copies of x and g.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n
      double precision t, x(n), f, g(n), xx(n), gg(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_copy(n, x, xx)
      call pyqn_copy(n, g, gg)
      rv(r_f) = f
      rv(r_step_taken) = t
      rv(r_best_step) = 0d0
      iv(i_accepted) = 1
      end
