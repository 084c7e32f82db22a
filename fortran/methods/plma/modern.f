c     PLMA as minimize calls it.

      subroutine pyqn_plma_tell(n, x, g, ft, gt, xt, w, iv, rv,
     &   accepted, halt, f, gnorm, step, predicted)
c     pyqn_plma_step, with the report that the modern interface expects.
c
c     accepted, halt  out  iv(i_accepted) and iv(i_halt).
c     f, gnorm, step  out  At a new iterate: f, the largest |g(i)|, and
c                          the step that led there.
c     predicted       out  The change in f that the slope foretold for
c                          the point evaluated.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints), accepted, halt
      double precision x(n), g(n), ft, gt(n), xt(n), w(n, n_columns)
      double precision rv(n_reals), f, gnorm, step, predicted

      double precision pyqn_sup_norm
      external pyqn_sup_norm

      predicted = rv(r_step)*rv(r_slope)
      call pyqn_plma_step(n, x, g, ft, gt, xt, w, iv, rv)
      accepted = iv(i_accepted)
      halt = iv(i_halt)
      f = rv(r_f)
      step = rv(r_step_taken)
      gnorm = 0d0
      if (accepted .ne. 0) gnorm = pyqn_sup_norm(n, g)
      end
