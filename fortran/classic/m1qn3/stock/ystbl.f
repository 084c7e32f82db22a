      subroutine ystbl(store, ybar, sbar, n, j)
c     Store or fetch a pair, when mupdts has set inmemo to false.  The
c     manual gives this routine two names: a program may link its own
c     under either.
c
c     store       in      True to store, false to fetch.
c     ybar, sbar  in/out  The pair.
c     n           in      Their length.
c     j           in      The pair's position, from 1 to m.
      implicit none
      logical store
      integer n, j
      double precision ybar(n), sbar(n)

      call dystbl(store, ybar, sbar, n, j)
      end
