      subroutine pyqn_plma_recover(n, g, w, iv, rv)
c     Forget all curvature and open a search along -g; or halt, if that
c     is the search that has just failed.  The arguments are those of
c     pyqn_plma_step.
c
c     The published method starts from D = I.  The modern one takes the
c     multiple of I that gives the unit step a sensible length, so that
c     the units of f do not matter.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), w(n, n_columns), rv(n_reals)

      include 'common/protocol.inc'
      integer*8 i
      double precision diagonal, g_norm, length
      logical downhill

      double precision pyqn_plma_norm
      external pyqn_plma_norm

      if (iv(i_fresh) .ne. 0) then
         iv(i_halt) = halt_search
         return
      end if
      iv(i_fresh) = 1

      diagonal = 1d0
      if (iv(i_modern) .ne. 0) then
         g_norm = pyqn_plma_norm(n, g)
         length = max(1d0, off_centre*rv(r_x_norm))
         if (rv(r_df1) .gt. 0d0 .and. g_norm .gt. 0d0) then
            length = min(2*(rv(r_df1)/g_norm), rv(r_max_length))
c           df1 serves once, and a wild one must not end the run.
            rv(r_df1) = 0d0
            iv(i_fresh) = 0
         end if
         diagonal = min(max(g_norm/length, 1d-300), 1d308)
      end if

      do i = 1, n
         w(i, w_diagonal) = diagonal
      end do
      iv(i_pairs) = 0
      call pyqn_plma_direction(n, g, w, iv, rv)
      call pyqn_plma_open_search(n, g, w(1, w_direction), iv, rv,
     &                           downhill)
      if (.not. downhill) iv(i_halt) = halt_search
      end
