c     PLMA as minimize runs it, from the parts of plma.f.  Its first
c     step and its least move have no units, it goes by the slope where
c     rounding hides a decrease, and it ends if f has no floor.

      subroutine pyqn_plma_tell(n, x, g, ft, gt, xt, w, iv, rv,
     &   accepted, halt, f, gnorm, step, predicted)
c     In place of pyqn_plma_step, with a report.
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

      include 'precision.inc'
      include 'common/protocol.inc'
c     A move of so many times the size of x0 counts as unbounded.
      double precision far
      parameter (far = 1d20)
      logical lost
      double precision pyqn_sup_norm
      external pyqn_sup_norm

      predicted = rv(r_step)*rv(r_slope)
      iv(i_accepted) = 0
      lost = .true.
      if (iv(i_halt) .ne. halt_none) then
         lost = .false.
      else if (iv(i_phase) .eq. phase_start) then
         call pyqn_plma_begin(n, x, g, ft, gt, iv, rv)
         rv(r_max_length) = min(far*max(1d0, rv(r_x_norm)), largest/4)
      else
         call pyqn_plma_weigh(n, x, g, ft, gt, w, iv, rv, lost)
      end if
      if (lost .and. iv(i_halt) .eq. halt_none)
     &   call pyqn_plma_afresh(n, g, w, iv, rv)
      if (iv(i_halt) .eq. halt_none)
     &   call pyqn_plma_trial(n, x, w, iv, rv, xt)

      accepted = iv(i_accepted)
      halt = iv(i_halt)
      f = rv(r_f)
      step = rv(r_step_taken)
      gnorm = 0d0
      if (accepted .ne. 0) gnorm = pyqn_sup_norm(n, g)
      end

      subroutine pyqn_plma_weigh(n, x, g, ft, gt, w, iv, rv, lost)
c     Judge a trial; if that ends the search, move and open the next.
c
c     lost  out  Whether there is no search to go on with.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), g(n), ft, gt(n), w(n, n_columns)
      double precision rv(n_reals)
      logical lost

      include 'common/protocol.inc'
c     An f below this is on its way to overflow.
      double precision abyss
      parameter (abyss = -1d300)
      logical improved, found, downhill, pyqn_finite
      double precision slope
      external pyqn_finite

      call pyqn_plma_measure(n, ft, gt, w(1, w_direction), rv, slope,
     &                       improved)
      if (pyqn_finite(slope)) improved = improved .or.
     &   (abs(ft - rv(r_f)) .le. noise*abs(rv(r_f)) .and.
     &    abs(slope) .le. rv(r_eta)*abs(rv(r_slope)))
      call pyqn_plma_search(ft, slope, improved, rv(r_x_norm), iv, rv,
     &                      lost, found)
      if (improved) call pyqn_copy(n, gt, w(1, w_best_g))
      if (.not. found) return

      call pyqn_plma_move(n, x, g, w, iv, rv)
      if (rv(r_best_slope) .lt. 0d0 .and.
     &    (rv(r_step_taken) .ge. rv(r_max_step) .or.
     &     rv(r_x_norm) .ge. rv(r_max_length) .or.
     &     rv(r_f) .lt. abyss)) iv(i_halt) = halt_unbounded
      if (iv(i_halt) .ne. halt_none) return
      call pyqn_plma_aim(n, g, w, iv, rv, downhill)
      lost = .not. downhill
      end

      subroutine pyqn_plma_afresh(n, g, w, iv, rv)
c     pyqn_plma_recover, from the multiple of I that gives the unit step
c     a sensible length, so that the units of f do not matter.
      implicit none
      include 'plma.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), w(n, n_columns), rv(n_reals)

      include 'common/protocol.inc'
      double precision most_diagonal
      parameter (most_diagonal = 1d308)
      logical from_df1
      double precision g_norm, length, pyqn_plma_norm
      external pyqn_plma_norm

      g_norm = pyqn_plma_norm(n, g)
      from_df1 = rv(r_df1) .gt. 0d0 .and. g_norm .gt. 0d0 .and.
     &           iv(i_fresh) .eq. 0
      length = max(1d0, off_centre*rv(r_x_norm))
      if (from_df1) length = min(2*(rv(r_df1)/g_norm), rv(r_max_length))
      call pyqn_plma_recover(n, min(max(g_norm/length, least_diagonal),
     &                       most_diagonal), g, w, iv, rv)
      if (from_df1) then
c        df1 serves once, and a wild one must not end the run.
         rv(r_df1) = 0d0
         iv(i_fresh) = 0
      end if
      end
