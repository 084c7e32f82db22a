c     e04dgf with its printing on unit 11 and its errors on unit 12, as
c     the library's x04abf and x04aaf say, or the program's own.
      program units
      implicit none
      external objfun
      integer iter, ifail, iwork(4), iuser(1), unit
      double precision objf, objgrd(3), x(3), work(39), ruser(1)
      data x /3*1d0/, ifail /-1/

      call x04abf(0, unit)
      write (*, *) unit
      call x04abf(1, 11)
      call x04aaf(1, 12)
      call e04dkf('Verify Level = Y E S')
      call e04dkf('Maximum Step Length = 10**6')
      call e04dgf(3, objfun, iter, objf, objgrd, x, iwork, work, iuser,
     &            ruser, ifail)
      end

      subroutine objfun(mode, n, x, objf, objgrd)
      double precision x(n), objf, objgrd(n)
      objf = sum(x**2)
      objgrd = 2*x*[-1, 1, 5]
      end

#ifdef OWN
      subroutine x04abf(iflag, unit)
      integer iflag, unit
      if (iflag .eq. 0) unit = 13
      end
#endif
