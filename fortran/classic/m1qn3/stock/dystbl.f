      subroutine dystbl(store, ybar, sbar, n, j)
c     Reached only if a program has promised, in its mupdts, to store
c     the pairs, and has linked neither a ystbl nor a dystbl.  To go on
c     would silently give wrong directions.  Arguments as in ystbl.
      implicit none
      logical store
      integer n, j
      double precision ybar(n), sbar(n)

c     The published list has arguments that are of no use here.
      if (.false.) store = ybar(j) .lt. sbar(j)
      write (*, 10)
      stop 1
   10 format (' m1qn3: mupdts has set inmemo to false, but the program',
     &        ' has no ystbl of its own')
      end
