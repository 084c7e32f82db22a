      subroutine mupdts(sscale, inmemo, n, m, ndz)
c     Choose how many pairs are kept, and where.  This stock version
c     keeps in dz as many as fit; a program may link its own.
c
c     sscale  in   True for SIS, false for DIS.
c     inmemo  out  True if the pairs lie in dz, false if ystbl has them.
c     n, ndz  in   The lengths of x and dz.
c     m       out  The number of pairs; less than 1 if dz is too short.
      implicit none
      logical sscale, inmemo
      integer n, m, ndz

      integer*8 length, vectors

      length = n
      vectors = 4
      if (sscale) vectors = 3
      m = int((ndz - vectors*length)/(2*length + 1))
      inmemo = .true.
      end
