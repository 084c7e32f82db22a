      subroutine pyqn_m1qn3_log_start(n, iv, rv, text)
c     The opening lines.  Arguments as in pyqn_m1qn3_log.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'legacy/m1qn3/m1qn3_log.inc'
      integer*8 n, iv(n_ints)
      double precision rv(n_reals)
      character*(log_width) text(log_lines)

      character*3 scaling, norm
      character*9 place

      scaling = 'DIS'
      if (iv(i_scalar) .ne. 0) scaling = 'SIS'
      place = 'in dz'
      if (iv(i_outside) .ne. 0) place = 'by ystbl'
      norm = 'dfn'
      if (iv(i_norm) .eq. norm_two) norm = 'two'
      if (iv(i_norm) .eq. norm_sup) norm = 'sup'

      write (text(1), 10) n, scaling, iv(i_m), place
      text(2) = 'm1qn3: cold start'
      if (iv(i_pairs) .gt. 0) write (text(2), 20) iv(i_pairs)
      write (text(3), 30) rv(r_dxmin), rv(r_df1), rv(r_epsg),
     &   rv(r_omega2)
      write (text(4), 40) iv(i_max_iterations), iv(i_max_evaluations)
      write (text(5), 50) rv(r_f), norm, rv(r_gnorm)
   10 format ('m1qn3: n is ', i20, ', scaling ', a, ', m is ', i20,
     &        ', pairs kept ', a)
   20 format ('m1qn3: warm restart, pairs: ', i20)
   30 format ('m1qn3: dxmin ', 1p, d9.2, ', df1 ', d9.2, ', epsg ',
     &        d9.2, ', omega2 ', d9.2)
   40 format ('m1qn3: at most ', i20, ' iterations and ', i20,
     &        ' simulations')
   50 format ('m1qn3: first value ', 1p, d15.8, ', ', a, '-norm of g ',
     &        d15.8)
      end
