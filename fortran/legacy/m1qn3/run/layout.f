      subroutine pyqn_m1qn3_layout(n, iv, words)
c     Lay out dz as the manual does: D (in DIS), the columns y, the
c     columns s.  Programs save that much for a warm restart.  Three
c     vectors and m coefficients follow.
c
c     n      in      The number of variables.
c     iv     in/out  Has i_m, i_scalar and i_outside; gets the offsets.
c     words  out     The length that dz must have.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints), words

      integer*8 columns

      columns = iv(i_m)
      if (iv(i_outside) .ne. 0) columns = 1
      iv(i_stride) = n
      iv(i_at_scale) = 1
      iv(i_at_y) = 1
      if (iv(i_scalar) .eq. 0) iv(i_at_y) = 1 + n
      iv(i_at_s) = iv(i_at_y) + columns*n
      iv(i_at_d) = iv(i_at_s) + columns*n
      iv(i_at_x) = iv(i_at_d) + n
      iv(i_at_g) = iv(i_at_x) + n
      iv(i_at_u) = iv(i_at_x)
      iv(i_at_v) = iv(i_at_g)
      iv(i_at_alpha) = iv(i_at_g) + n
      words = iv(i_at_alpha) + iv(i_m) - 1
      end
