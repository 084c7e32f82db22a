c     Two interleaved runs on Rosenbrock's function, in the least
c     workspace allowed, then wrong input.  The first argument is IPRINT
c     for the run with bounds.
      program protocol
      implicit none
      integer n, m, lwa
      parameter (n = 2, m = 2, lwa = (5 + 2*m)*n + 2*m)
      integer iact(n + 1, 2), isave(16, 2), iprint(2), k, calls
      double precision x(n, 2), xl(n), xu(n), f(2), df(n, 2), r
      double precision wa(0:lwa + 1, 2), dsave(16, 2), none(1)
      character*60 task(2)
      character*8 argument
      data x /-1.2d0, 1d0, -1.2d0, 1d0/, xl /2*-2d0/, xu /0.5d0, 2d0/
      data task /2*'START'/, iprint /0, 0/, none /0d0/

      call getarg(1, argument)
      read (argument, *) iprint(1)
      do k = 1, 2
         wa(0, k) = 7d0
         wa(lwa + 1, k) = 7d0
         dsave(16, k) = 7d0
         iact(n + 1, k) = 7
         isave(16, k) = 7
      end do

      do calls = 1, 1000
         call slmqn(n, m, x, .false., xl, xu, f(1), df, wa(1, 1), lwa,
     &              iact, 1d1, iprint(1), isave, dsave, task(1))
         call slmqn(n, m, x(1, 2), .true., none, none, f(2), df(1, 2),
     &              wa(1, 2), lwa, iact(1, 2), 1d1, iprint(2),
     &              isave(1, 2), dsave(1, 2), task(2))
         do k = 1, 2
            r = x(2, k) - x(1, k)*x(1, k)
            if (task(k) .eq. 'FG' .or. task(k) .eq. 'FUNC')
     &         f(k) = 100d0*r*r + (1d0 - x(1, k))*(1d0 - x(1, k))
            if (task(k) .eq. 'FG' .or. task(k) .eq. 'GRAD') then
               df(1, k) = -400d0*r*x(1, k) - 2d0*(1d0 - x(1, k))
               df(2, k) = 200d0*r
            end if
         end do
      end do
      do k = 1, 2
         write (*, '(a)') task(k)
         write (*, '(2i5, 3e26.17e3)') isave(1, k), isave(2, k), f(k),
     &      x(1, k), x(2, k)
         write (*, '(3f3.0, 2i2)') wa(0, k), wa(lwa + 1, k),
     &      dsave(16, k), iact(n + 1, k), isave(16, k)
      end do

      call refuse('START', 0, m, lwa, 1d0, 0d0, 1d0)
      call refuse('START', n, 0, lwa, 1d0, 0d0, 1d0)
      call refuse('START', n, m, lwa - 1, 1d0, 0d0, 1d0)
      call refuse('START', 2000000000, 2000000000, lwa, 1d0, 0d0, 1d0)
      call refuse('START', n, m, lwa, -1d0, 0d0, 1d0)
      call refuse('START', n, m, lwa, 1d0, 0d0, -1d0)
      call refuse('START', n, m, lwa, 1d0, 0d0, none(1)/none(1))
      call refuse('START', n, m, lwa, 1d0, 1d0/none(1), 1d0)
      call refuse('BEGIN', n, m, lwa, 1d0, 0d0, 1d0)
      call refuse('FG', n, m, lwa, 1d0, 0d0, 1d0)
      end

      subroutine refuse(first, n, m, lwa, factr, x2, xu2)
      implicit none
      character*(*) first
      integer n, m, lwa, iact(2), isave(15)
      double precision factr, x2, xu2, x(2), xl(2), xu(2), f, df(2)
      double precision wa(22), dsave(15)
      character*60 task
      data x /2*0d0/, xl /2*0d0/, xu /2*1d0/, isave /15*0/

      x(2) = x2
      xu(2) = xu2
      task = first
      call slmqn(n, m, x, .false., xl, xu, f, df, wa, lwa, iact, factr,
     &           0, isave, dsave, task)
      write (*, '(a)') task
      end
