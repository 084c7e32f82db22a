      subroutine pyqn_m1qn3_log_iteration(n, impres, iv, rv, w, text)
c     The line that opens an iteration and, at level 5, what is known of
c     its direction.  Arguments as in pyqn_m1qn3_log.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'legacy/m1qn3/m1qn3_log.inc'
      integer*8 n, iv(n_ints)
      integer impres
      double precision rv(n_reals), w(*)
      character*(log_width) text(log_lines)

      integer*8 d, g
      double precision cosine, pyqn_dot
      external pyqn_dot

      write (text(1), 10) iv(i_iterations), iv(i_evaluations), rv(r_f),
     &   rv(r_slope)
      if (impres .lt. 5) return

c     Euclidean, so that printing makes no call of the user's routines.
      d = iv(i_at_d)
      g = iv(i_at_g)
      cosine = -pyqn_dot(n, w(d), w(g))/sqrt(pyqn_dot(n, w(d), w(d)))
     &                                 /sqrt(pyqn_dot(n, w(g), w(g)))
      write (text(2), 20)
     &   acos(max(-1d0, min(cosine, 1d0)))*(45d0/atan(1d0))
      if (iv(i_scalar) .ne. 0 .and. iv(i_pairs) .gt. 0)
     &   write (text(3), 30) rv(r_delta)
   10 format ('m1qn3: iter ', i20, ', simul ', i20, ', f=', 1p, d15.8,
     &        ', h''(0)=', d12.5)
   20 format ('m1qn3: Euclidean angle of d with -g ', f5.1, ' degrees')
   30 format ('m1qn3: scaling factor delta ', 1p, d10.3)
      end
