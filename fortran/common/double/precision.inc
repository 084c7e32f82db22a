c     What differs between the two precisions.  The build picks the
c     folder, and turns DOUBLE PRECISION into REAL for the single one.
      double precision roundoff, largest
      parameter (roundoff = 2d0**(-53))
      parameter (largest = 1.7976931348623157d308)
      integer real_bytes
      parameter (real_bytes = 8)
