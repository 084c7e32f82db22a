c     The single-precision twin of ../double/precision.inc.
      double precision roundoff, largest
      parameter (roundoff = 2d0**(-24))
      parameter (largest = 3.4028234d38)
      integer real_bytes
      parameter (real_bytes = 4)
