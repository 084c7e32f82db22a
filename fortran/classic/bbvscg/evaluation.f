c     One evaluation of BBVSCG: the differences and the check of DERV,
c     and FSCALE.  It is re-entrant, and serves Python too.

      subroutine pyqn_bbvscg_evaluate(n, x, f, g, iv, rv, wanted)
c     One evaluation as DERV and FSCALE define it, in reverse
c     communication.  Call it first with iv(i_awaited) = await_none.
c
c     x       in/out  The point.  It is displaced for differences, and
c                     put back at the end.
c     f, g    in/out  What FUNCTN gave; at the end, the values at x.
c     wanted  out     1: call FUNCTN at x with IFG = iv(i_ifg), and come
c                     back.  0: the evaluation is complete.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer*8 n, wanted
      double precision x(n), f, g(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      wanted = 1
      if (iv(i_awaited) .eq. await_none) then
         iv(i_awaited) = await_point
         iv(i_ifg) = 0
         if (iv(i_derv) .eq. 2) iv(i_ifg) = 1
         return
      end if

      if (iv(i_derv) .eq. 1) then
         iv(i_awaited) = await_none
      else
         iv(i_ifg) = 1
         call pyqn_bbvscg_difference(n, x, f, g, iv, rv)
      end if
      if (iv(i_awaited) .eq. await_none) then
         wanted = 0
         call pyqn_bbvscg_rescale(iv(i_fscale), n, f, g)
      end if
      end

      subroutine pyqn_bbvscg_difference(n, x, f, g, iv, rv)
c     Take one value for the forward differences of DERV 2 or 3, and
c     displace x for the next.  At the end iv(i_awaited) is await_none.
c
c     x  in/out  The point, with at most one component displaced.
c     f  in/out  The value there; at the end, that at the point itself,
c                or the value that failed.
c     g  in/out  DERV 2: the differences so far.  DERV 3: the gradient.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer*8 n
      double precision x(n), f, g(n)
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      integer*8 i
      logical failed
      double precision short
      logical pyqn_finite
      double precision pyqn_bbvscg_displacement, pyqn_sup_norm
      external pyqn_finite, pyqn_bbvscg_displacement, pyqn_sup_norm

      failed = .not. pyqn_finite(f)
      if (iv(i_awaited) .eq. await_point) then
         i = 0
         rv(r_base_f) = f
         if (iv(i_derv) .eq. 3 .and. .not. failed) then
            failed = .not. pyqn_finite(pyqn_sup_norm(n, g))
         end if
      else
         i = iv(i_component)
         x(i) = rv(r_base_x)
      end if
      if (failed) then
         iv(i_awaited) = await_none
         return
      end if

      if (i .gt. 0) then
         short = pyqn_bbvscg_displacement(x(i))
         if (iv(i_derv) .eq. 2) then
            g(i) = (f - rv(r_base_f))/short
         else if (iv(i_awaited) .eq. await_short) then
            rv(r_short_change) = f - rv(r_base_f)
            iv(i_awaited) = await_long
            x(i) = x(i) + sqrt(short)
            return
         else
            call pyqn_bbvscg_compare(short, f - rv(r_base_f), g(i),
     &                               iv, rv)
         end if
      end if

      if (i .lt. n) then
         i = i + 1
         iv(i_component) = i
         iv(i_awaited) = await_short
         rv(r_base_x) = x(i)
         x(i) = x(i) + pyqn_bbvscg_displacement(x(i))
      else
         iv(i_awaited) = await_none
         f = rv(r_base_f)
      end if
      end

      double precision function pyqn_bbvscg_displacement(xi)
c     The step of a forward difference in a component of value xi.
      implicit none
      double precision xi

      include 'methods/bbvscg/constants.inc'

      pyqn_bbvscg_displacement = sqrt(eps)*abs(xi)
      if (pyqn_bbvscg_displacement .le. 0d0) then
         pyqn_bbvscg_displacement = sqrt(eps)
      end if
      end

      subroutine pyqn_bbvscg_compare(short, long_change, gi, iv, rv)
c     Check one component of the gradient, for DERV 3.  If it is right,
c     the error of the linear model falls as the displacement squared.
c
c     short        in  The short displacement; the long is its root.
c     long_change  in  The change in f over the long displacement.
c     gi           in  The component of the gradient.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      double precision short, long_change, gi
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'methods/bbvscg/constants.inc'
      double precision divisor, error

      if (abs(long_change) .le. blurred*abs(rv(r_base_f))) then
         iv(i_skipped) = 1
         return
      end if

      divisor = long_change - sqrt(short)*gi
      error = 1d0
      if (abs(divisor) .gt. 0d0) then
         error = abs((rv(r_short_change) - short*gi)/divisor)
      end if
      if (rv(r_base_x) .gt. 1d0) error = error/rv(r_base_x)
      if (.not. (error .le. 1d0)) error = 1d0
      error = max(error, eps)

      iv(i_compared) = iv(i_compared) + 1
      rv(r_decimals) = rv(r_decimals) - log10(error)
      if (error .gt. rv(r_worst_error)) then
         rv(r_worst_error) = error
         iv(i_worst_index) = iv(i_component)
         iv(i_worst_count) = iv(i_evaluations) + 1
      end if
      end

      subroutine pyqn_bbvscg_agreement(iv, rv, error, deciml)
c     The outcome of the gradient checks so far.
c
c     error   out  The worst error; negative if a component was skipped.
c     deciml  out  The mean number of decimals of agreement, or 0.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      double precision error, deciml
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      error = rv(r_worst_error)
      if (iv(i_skipped) .eq. 1) error = -error
      deciml = 0d0
      if (iv(i_compared) .gt. 0) then
         deciml = rv(r_decimals)/dble(iv(i_compared))
      end if
      end

      subroutine pyqn_bbvscg_rescale(fscale, n, f, g)
c     Replace f by the function of it that FSCALE names.
c
c     fscale  in      0: f itself.  1 to 5: f + 1, f**2, -1/(1 + f**2),
c                     sqrt(1 + f**2), f**3.
c     f, g    in/out  The value and its gradient.
      implicit none
      integer*8 fscale, n
      double precision f, g(n)

      integer*8 i
      double precision factor
      logical pyqn_finite
      external pyqn_finite

      if (fscale .eq. 0) return
c     A failed value must stay one: the third scaling would hide it.
      if (.not. pyqn_finite(f)) return
      if (fscale .eq. 1) then
         factor = 1d0
         f = f + 1d0
      else if (fscale .eq. 2) then
         factor = 2d0*f
         f = f*f
      else if (fscale .eq. 3) then
         factor = 2d0*f/(1d0 + f*f)**2
         f = -1d0/(1d0 + f*f)
      else if (fscale .eq. 4) then
         factor = f/sqrt(1d0 + f*f)
         f = sqrt(1d0 + f*f)
      else
         factor = 3d0*(f*f)
         f = f*f*f
      end if
      do i = 1, n
         g(i) = factor*g(i)
      end do
      end
