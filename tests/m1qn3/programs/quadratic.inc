c     f = sum of i*(x(i) - 1)**2, for the programs in this folder.
      subroutine quadratic(indic, n, x, f, g, izs, rzs, dzs)
      integer indic, n, izs(*), i
      real rzs(*)
      double precision x(n), f, g(n), dzs(*)
      if (indic .eq. 1) return
      f = 0d0
      do i = 1, n
         g(i) = 2*i*(x(i) - 1d0)
         f = f + i*(x(i) - 1d0)**2
      end do
      end

c     The start x = 0, with its values.
      subroutine begin(n, x, f, g)
      integer n, i, izs(1)
      real rzs(1)
      double precision x(n), f, g(n), dzs(1)
      do i = 1, n
         x(i) = 0d0
      end do
      call quadratic(4, n, x, f, g, izs, rzs, dzs)
      end

      subroutine report(name, omode, niter, nsim, n, x)
      character*(*) name
      integer omode, niter, nsim, n
      double precision x(n)
      write (*, '(a, 3i6, 1p, 99e26.17e3)') name, omode, niter, nsim, x
      end
