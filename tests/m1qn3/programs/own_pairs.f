c     A program that stores the pairs itself.  Each run is split by a
c     warm restart, with dz spoilt but for what the manual says to keep.
      program pairs
      implicit none
      external quadratic, euclid, ctonbe, ctcabe
      integer i, omode, niter, nsim, iz(5), imode(3), izs(1), scaling
      integer leg, indic
      real rzs(1)
      double precision x(6), f, g(6), epsg, dz(6*6 + 4), dzs(1)
      character*3 names(0:1)
      data names /'DIS', 'SIS'/

      do scaling = 0, 1
         call begin(6, x, f, g)
         do leg = 0, 1
            imode(1) = scaling
            imode(2) = leg
            imode(3) = 0
            epsg = 1d-20
            niter = 5
            nsim = 200
            call m1qn3(quadratic, euclid, ctonbe, ctcabe, 6, x, f, g,
     &         1d-15, 1d0, epsg, 'two', 0, 6, imode, omode, niter, nsim,
     &         iz, dz, 40, 0, indic, izs, rzs, dzs)
            do i = 7 - 6*scaling, 40
               dz(i) = -1d30
            end do
         end do
         call report(names(scaling), omode, niter, nsim, 6, x)
      end do
      end

c     The stock mupdts would find room for one pair only.
      subroutine mupdts(sscale, inmemo, n, m, ndz)
      logical sscale, inmemo
      integer n, m, ndz
      inmemo = .false.
      m = 4
      end

c     The preprocessor makes this ystbl or dystbl.
      subroutine STORE(store, ybar, sbar, n, j)
      logical store
      integer n, j
      double precision ybar(n), sbar(n)
      open (12, file='pairs', access='direct', recl=16*n)
      if (store) write (12, rec=j) ybar, sbar
      if (.not. store) read (12, rec=j) ybar, sbar
      close (12)
      end

      include 'quadratic.inc'
