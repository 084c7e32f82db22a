c     SLMQN from Fortran: a narrow valley in 25 variables, in a box that
c     cuts off its lowest point.  The program makes its own test on the
c     projected gradient, as the paper's tables do.
c
c         gfortran slmqn_driver.f $(pyqn config --libs) && ./a.out
      program driver
      implicit none
      integer n, m, lwa
      parameter (n = 25, m = 5, lwa = (5 + 2*m)*n + 2*m)
      integer iact(n), isave(15), i
      double precision x(n), xl(n), xu(n), f, df(n), wa(lwa), dsave(15)
      character*60 task
      logical again

      do i = 1, n
         x(i) = 3d0
         xl(i) = 0d0
         xu(i) = 100d0
      end do
      xu(n) = 0.5d0

      task = 'START'
      again = .true.
      do while (again)
         call slmqn(n, m, x, .false., xl, xu, f, df, wa, lwa, iact,
     &              0d0, 0, isave, dsave, task)
         if (task(1:2) .eq. 'FG') then
            call value(n, x, f)
            call gradient(n, x, df)
         else if (task(1:4) .eq. 'FUNC') then
            call value(n, x, f)
         else if (task(1:4) .eq. 'GRAD') then
            call gradient(n, x, df)
         else if (task(1:5) .eq. 'NEW_X') then
            if (dsave(2) .lt. 1d-5) task = 'STOP: THE GRADIENT IS SMALL'
         else
            again = .false.
         end if
      end do

      write (*, '(a)') task
      write (*, '(a, i5, a, i5, a, f12.8)')
     &   'iterations', isave(1), '   values', isave(2), '   f =', f
      end

      subroutine value(n, x, f)
      implicit none
      integer n, i
      double precision x(n), f

      f = 0d0
      do i = 1, n - 1
         f = f + (x(i) - 1d0)**2 + 4d0*(x(i + 1) - x(i)**2)**2
      end do
      end

      subroutine gradient(n, x, df)
      implicit none
      integer n, i
      double precision x(n), df(n), r

      df(1) = 0d0
      do i = 1, n - 1
         r = x(i + 1) - x(i)**2
         df(i) = df(i) + 2d0*(x(i) - 1d0) - 16d0*r*x(i)
         df(i + 1) = 8d0*r
      end do
      end
