c     Minimize Rosenbrock's function twice by e04dgf, as an old program
c     would.  The arguments are ifail on entry, n, and options.  Lines
c     that begin with "=" give the outcomes.
      program valley
      implicit none
      integer n, iter, ifail, entry, k, iwork(3), iuser(2)
      double precision objf, objgrd(2), x(2), work(27), ruser(1)
      character*72 word
      external objfun

      call getarg(1, word)
      read (word, *) entry
      call getarg(2, word)
      read (word, *) n
      do k = 3, iargc()
         call getarg(k, word)
         call e04dkf(word)
      end do

      ruser(1) = 100d0
      work(27) = 7d0
      do k = 1, 2
         x(1) = -1.2d0
         x(2) = 1d0
         objf = 0d0
         iuser(1) = 0
         iuser(2) = 0
         ifail = entry
         call e04dgf(n, objfun, iter, objf, objgrd, x, iwork, work,
     &               iuser, ruser, ifail)
         write (*, '(a, 4i5, 1p, 4e26.17)') '=', ifail, iter, iuser,
     &      objf, x, work(27)
      end do
      end

      subroutine objfun(mode, n, x, objf, objgrd, nstate, iuser, ruser)
      implicit none
      integer mode, n, nstate, iuser(2)
      double precision x(n), objf, objgrd(n), ruser(1), a, b

      iuser(1) = iuser(1) + 1
      iuser(2) = iuser(2) + nstate
      a = x(2) - x(1)*x(1)
      b = 1d0 - x(1)
      objf = ruser(1)*a*a + b*b
      if (mode .eq. 0) return
      objgrd(1) = -400d0*a*x(1) - 2d0*b
      objgrd(2) = 200d0*a
      end
