c     The simple call, with the settings of section 3.5 of the paper;
c     then the same with a checked gradient, and with differences.
      program simple
      external rosenb
      integer status, derv, fnct, grct, index, iterat
      real x(2), f, g(2), work(51), acc(3), time, error, deciml
      data acc /1e-4, 1e-1, 1e-4/
      do derv = 1, 3
         x(1) = -1.2
         x(2) = 1.0
         status = 0
         call bbvscg(rosenb, 2, x, f, g, acc(derv), status, 0, derv,
     &               200, work, 50)
         call zzeget(fnct, grct, time)
         call zzechk(error, deciml, index, iterat)
         print *, status, x, fnct, deciml
      end do
      end
      include 'rosenb.inc'
