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
