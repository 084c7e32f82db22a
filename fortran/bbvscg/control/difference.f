      subroutine pyqn_bbvscg_difference(n, x, f, g, iv, rv)
c     Take one value for the forward differences of DERV 2 or 3, and
c     displace x for the next.  At the end iv(i_awaited) is await_none.
c
c     x  in/out  The point, with at most one component displaced.
c     f  in/out  The value there; at the end, that at the point itself,
c                or the value that failed.
c     g  in/out  DERV 2: the differences so far.  DERV 3: the gradient.
      implicit none
      include 'bbvscg/bbvscg.inc'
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
