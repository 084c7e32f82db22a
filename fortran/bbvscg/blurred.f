      logical function pyqn_bbvscg_blurred(seen, foretold, iv, rv)
c     Whether a change in f is lost in its rounding.  The modern
c     interface then goes by the slopes; the published method does not.
c
c     seen, foretold  in  The change, and what a slope makes of it.
      implicit none
      include 'bbvscg/bbvscg.inc'
      double precision seen, foretold
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'bbvscg/constants.inc'
      double precision blur

      blur = (100d0*eps)*abs(rv(r_f))
      pyqn_bbvscg_blurred = iv(i_modern) .eq. 1 .and.
     &   abs(seen) .le. blur .and. abs(foretold) .le. blur
      end
