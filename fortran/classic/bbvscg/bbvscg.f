      subroutine bbvscg(functn, n, x, f, g, acc, status, pfreq, derv,
     &                  max, work, lwork)
c     Algorithm 630: minimise a smooth function in the storage given.
c
c     functn  in      Called as functn(n, x, f, g, work(lwork + 1), ifg)
c                     for f and g (ifg = 0), or for f alone (ifg = 1).
c     x       in/out  The starting point; then the last iterate, or the
c                     point to evaluate.
c     f, g    out     The values at x; in, for reverse communication.
c     acc     in      The accuracy wanted.
c     status  in/out  In: 0, a direct run; 1, start in reverse
c                     communication; 2, go on with it.  Out: -1, give f
c                     and g at x; 0, converged; 1, max reached; 2, too
c                     little storage; 3, an invalid setting; 4, the line
c                     search failed; 5, the direction is not downhill.
c     pfreq   in      Print every |pfreq| iterations; if pfreq > 0, with
c                     x and g.
c     derv    in      1: functn gives g; 2: differences; 3: 1, checked.
c     max     in      The limit on evaluations, if positive.
c     work    in/out  lwork words for the method, then those of functn.
c     lwork   in      At least 3n; n(n + 7)/2 holds the full matrix.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      external functn
      integer n, status, pfreq, derv, max, lwork
      double precision x(*), f, g(*), acc, work(*)

      integer*8 n8, lwork8
      logical pyqn_bbvscg_is_lwork
      external pyqn_bbvscg_is_lwork

c     In the list of 1989, derv is the limit and work is its own length.
      if (status .ne. entry_resume .and.
     &    (derv .lt. 1 .or. derv .gt. 3)) then
         if (pyqn_bbvscg_is_lwork(n, work)) call pyqn_misfit('bbvscg',
     &      '1985', 'DERV is not 1, 2 or 3, and WORK looks like a '//
     &      'length', '--bbvscg 1989 (11 arguments)')
      end if
      if (status .eq. entry_direct .or. status .eq. entry_reverse) then
         call bbdflt(pfreq, derv, max)
      end if
      n8 = n
      lwork8 = lwork
      if (n8 .lt. 1) then
         status = status_invalid
      else if (lwork8 .lt. 3*n8) then
         status = status_storage
      else
         call pyqn_bbvscg_run(functn, n, x, f, g, acc, status, work,
     &      work(n8 + 1), work(2*n8 + 1), work(3*n8 + 1), lwork8 - 3*n8)
      end if
      end
