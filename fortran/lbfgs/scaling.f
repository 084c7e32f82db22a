c     The variables' first units, and the length of the first step.

      subroutine pyqn_lbfgs_survey(n, x, iv, rv, w)
c     Take the totals of pyqn_lbfgs_survey_rows at the iterate.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), rv(n_reals), w(*)

      integer*8 sums, maxima
      parameter (sums = 8, maxima = 4)
      external pyqn_lbfgs_survey_rows

      call pyqn_sweep_all(pyqn_lbfgs_survey_rows, sums, maxima,
     &   n, x, w(iv(i_at_g)), iv, rv, w)
      iv(i_phase) = phase_surveyed
      end

      subroutine pyqn_lbfgs_survey_rows(first, rows, x, g, iv, rv, w,
     &   part)
c     A kernel, which uses one lane.  Its totals are
c
c     1       0.g, which is NaN unless g is finite.
c     2       g.g on the variables that no bound holds.
c     3       The number of variables with neither x nor g zero.
c     4 - 8   Over those, with u and v the logarithms of |x| and |g|,
c             the sums of u, v, u**2, v**2 and (u + v)**2.
c     9, 10   The largest |g| and |x g| that no bound holds.
c     11, 12  The largest |x|, and the projected gradient.
      implicit none
      include 'lbfgs/lbfgs.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 i, j
      double precision a(12), xi, gi, room, u, v, pyqn_log2
      external pyqn_log2

      do j = 1, 12
         a(j) = 0d0
      end do
      do i = 0, rows - 1
         xi = w(iv(i_at_x) + first + i)
         gi = g(first + i + 1)
         room = abs(gi)
         if (iv(i_flavour) .ge. flavour_boxed) then
            u = xi - w(iv(i_at_lower) + first*iv(i_lower_step) + i)
            v = w(iv(i_at_upper) + first*iv(i_upper_step) + i) - xi
            room = max(min(gi, u), min(-gi, v))
         end if
         a(1) = a(1) + 0d0*gi
         if (room .gt. 0d0) then
            a(2) = a(2) + gi**2
            a(9) = max(a(9), abs(gi))
            a(10) = max(a(10), abs(xi*gi))
         end if
         if (abs(xi) .gt. 0d0 .and. abs(gi) .gt. 0d0) then
            u = pyqn_log2(xi)
            v = pyqn_log2(gi)
            a(3) = a(3) + 1d0
            a(4) = a(4) + u
            a(5) = a(5) + v
            a(6) = a(6) + u**2
            a(7) = a(7) + v**2
            a(8) = a(8) + (u + v)**2
         end if
         a(11) = max(a(11), abs(xi))
         a(12) = max(a(12), room)
      end do
      do j = 1, 12
         part(1,j) = a(j)
      end do
      end

      subroutine pyqn_lbfgs_begin(n, x, iv, rv, w, totals)
c     Accept the point that has been surveyed, and give D its first
c     values unless it has some.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'common/protocol.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), rv(n_reals), w(*), totals(12)

      integer*8 none
      parameter (none = 0)
      logical pyqn_finite
      external pyqn_finite, pyqn_lbfgs_diagonal_rows

      if (.not. pyqn_finite(rv(r_f) + totals(1))) then
         call pyqn_lbfgs_end(iv, halt_bad_start)
         return
      end if
      iv(i_accepted) = 1
      rv(r_step) = 0d0
      rv(r_gnorm) = totals(12)
      rv(r_lowest) = rv(r_f)
      rv(r_lowest_gnorm) = rv(r_gnorm)
      call pyqn_lbfgs_unsettle(iv, rv)
      if (iv(i_begun) .eq. 0) then
         iv(i_begun) = 1
         rv(r_x_size) = max(totals(11), 1d0)
         rv(r_first_f) = rv(r_f)
         call pyqn_copy(n, w(iv(i_at_g)), w(iv(i_at_first_g)))
      end if

      if (iv(i_guessed) .eq. 0) then
         iv(i_guessed) = 1
         call pyqn_lbfgs_first_units(iv, rv, totals)
         call pyqn_sweep_all(pyqn_lbfgs_diagonal_rows, none, none,
     &      n, x, w(iv(i_at_g)), iv, rv, w)
      end if
      iv(i_phase) = phase_scaled
      end

      subroutine pyqn_lbfgs_first_units(iv, rv, totals)
c     Set r_factor for the first D; and r_typical and r_usual if the
c     variables are to be measured by their own sizes, else zeros.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'common/protocol.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals), totals(12)

c     Sizes count as spread if they deviate by this many powers of two.
      double precision spread
      parameter (spread = 0.8d0)
c     With its own size as unit, no variable first moves by more than
c     this.  With one unit, by 1; but by at least shortest*|x|.
      double precision relative, shortest
      parameter (relative = 0.1d0, shortest = 1d-3)
      double precision k, u, v, of_x, of_g, of_xg, length, together
      double precision guess, pyqn_exp2
      logical mixed, pyqn_finite
      external pyqn_exp2, pyqn_finite

      rv(r_typical) = 0d0
      rv(r_usual) = 0d0
      rv(r_factor) = 1d0
      if (.not. (totals(9) .gt. 0d0)) return
      guess = 2d0*rv(r_df1)/totals(2)
      if (pyqn_finite(guess) .and. guess .gt. 0d0) then
         rv(r_factor) = guess
         return
      end if

c     A change of units multiplies x and divides g, and leaves x g.  So
c     where x g varies less than g does, the units differ.  Among many
c     variables it must vary much less.
      k = max(totals(3), 1d0)
      u = totals(4)/k
      v = totals(5)/k
      of_x = totals(6)/k - u**2
      of_g = totals(7)/k - v**2
      of_xg = totals(8)/k - (u + v)**2
      if (iv(i_size) .gt. few) of_g = 0.6d0**2*of_g
      mixed = of_x .ge. spread**2 .and. of_xg .lt. of_g .and.
     &   iv(i_scalar) .eq. 0 .and.
     &   iand(iv(i_without), rule_units) .eq. 0

      if (mixed) then
         rv(r_typical) = pyqn_exp2(u + v)
         rv(r_usual) = pyqn_exp2(u)
         rv(r_factor) = relative/max(totals(10), rv(r_typical))
      else
         length = 1d0
         if (totals(11) .gt. 0d0) length =
     &      min(max(1d0, shortest*totals(11)), off_centre*totals(11))
c        Nor may a few variables together move by more than 1.  Their
c        squares may have left the range of the numbers.
         together = 1d0/sqrt(totals(2))
         if (iv(i_size) .le. few .and. together .gt. 0d0) length =
     &      min(length, max(together*totals(9), shortest*totals(11)))
         if (iand(iv(i_without), rule_caution) .ne. 0)
     &      length = max(1d0, off_centre*totals(11))
         rv(r_factor) = length/totals(9)
      end if
      end

      subroutine pyqn_lbfgs_diagonal_rows(first, rows, x, g, iv, rv, w,
     &   part)
c     A kernel: the first D, from what pyqn_lbfgs_first_units has set.
      implicit none
      include 'lbfgs/lbfgs.inc'
      include 'kernels/range.inc'
      integer*8 first, rows, iv(n_ints)
      double precision x(*), g(*), rv(n_reals), w(*), part(lanes,*)

      integer*8 i
      double precision size

      do i = first, first + rows - 1
         size = 1d0
         if (rv(r_usual) .gt. 0d0) then
            size = abs(w(iv(i_at_x) + i))
            if (size .le. 0d0 .and. abs(g(i+1)) .gt. 0d0)
     &         size = rv(r_typical)/abs(g(i+1))
            if (size .le. 0d0) size = rv(r_usual)
         end if
         w(iv(i_at_scale) + i) =
     &      min(max((rv(r_factor)*size)*size, least_scale), most_scale)
      end do
      end
