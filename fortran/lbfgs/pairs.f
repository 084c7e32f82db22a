c     What a step teaches: its pair, and the update of the diagonal.

      subroutine pyqn_lbfgs_pair(drop, q, iv, rv, p, totals)
c     Decide whether the step yields a pair (i_fresh), and set the
c     figures by which the second pass forms it and updates D.
c
c     drop    in  By how much f has fallen.
c     q       in  The slope along the step at its end.
c     totals  in  Those of the first pass.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'precision.inc'
      integer*8 iv(n_ints)
      double precision drop, q, rv(n_reals), p(n_figures), totals(*)

c     The cubic counts while the drop is so many times the noise.
c     Its slight corrections are rounding, which would spoil the secant
c     equation on a quadratic.
      double precision clear, slight
      parameter (clear = 1d5, slight = 1d-3)
      integer*8 k
      double precision stretch, ey, size, cubic, a, misfit, rival
      double precision b1, b2
      double precision pyqn_lbfgs_stretch, pyqn_lbfgs_noise
      logical pyqn_symmetric
      external pyqn_lbfgs_stretch, pyqn_lbfgs_noise
      external pyqn_symmetric

      iv(i_fresh) = 0
      iv(i_clean) = 0
      stretch = pyqn_lbfgs_stretch(iv, rv)
      ey = totals(of_ey)
      size = sqrt(totals(of_ede))*sqrt(totals(of_ydy))
      if (.not. (ey .gt. roundoff*size .and. size .gt. 0d0 .and.
     &           stretch*ey .gt. 1d0/largest)) return
      iv(i_fresh) = 1

c     Biggs's factor gives y the curvature that the cubic through both
c     ends of the step has at the new one.
      cubic = 1d0
      if (drop .gt. clear*pyqn_lbfgs_noise(rv) .and.
     &    iand(iv(i_without), rule_cubic) .eq. 0)
     &   cubic = 6d0*(drop + q)/(stretch*ey) - 2d0
      if (abs(cubic - 1d0) .lt. slight .or.
     &    .not. (abs(cubic - 1.5d0) .lt. 1.9d0)) cubic = 1d0
      cubic = max(0.5d0, min(cubic, 2d0))
      a = 1d0/sqrt(cubic*(stretch*ey))
      p(p_s_factor) = stretch*a
      p(p_y_factor) = cubic*a
      p(p_fit) = (stretch/cubic)*(ey/totals(of_ydy))
      p(p_weight) = (ey/size)**2
      p(p_floor) = 1d-8

c     A diagonal explains a pair if (s.s/D)(y.Dy)/(s.y)**2 is near 1.
c     If the last pair's s/y has done that to a hundredth, far better
c     than D, though the steps are not alike, then f is as good as
c     separable: this pair's s/y replaces D.
      misfit = (size/ey)**2
      rival = (totals(of_ese)/ey)*(totals(of_yey)/ey)
      iv(i_secant) = 0
      iv(i_clean) = 1
      k = iv(i_kept)
      if (k .eq. 0) return
      b1 = p(p_s_factor)*totals(of_last)
      b2 = p(p_y_factor)*(p(p_unit)*totals(n_own + 2*k))
      if (rival - 1d0 .lt. 0.01d0*(1d0 - b1*b2) .and.
     &    rival**4 .lt. misfit .and. totals(of_sizes) .lt. 1.001d0*ey
     &    .and. iv(i_testing) .ne. 0 .and. iv(i_scalar) .eq. 0 .and.
     &    iand(iv(i_without), rule_secant) .eq. 0) iv(i_secant) = 1
      if (.not. pyqn_symmetric(1d0, b1, b2)) iv(i_clean) = 0
      end

      double precision function pyqn_lbfgs_stretch(iv, rv)
c     The step as a multiple of the vector e of the first pass.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      pyqn_lbfgs_stretch = rv(r_t)
      if (iv(i_flavour) .ge. flavour_boxed) pyqn_lbfgs_stretch = 1d0
      end
