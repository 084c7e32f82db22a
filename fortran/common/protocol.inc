c     Why a solver cannot go on, as the modern interface hears it.
      integer*8 halt_none, halt_bad_start, halt_search, halt_unbounded
      parameter (halt_none = 0)
c     f or g is not finite at the starting point.
      parameter (halt_bad_start = 1)
c     No lower point was found, even along the gradient.
      parameter (halt_search = 2)
c     f still falls at the longest step allowed.
      parameter (halt_unbounded = 3)

c     A first step as long as x itself would often land on the origin,
c     where a symmetric f is stationary even if it has a maximum there.
      double precision off_centre
      parameter (off_centre = 0.99d0)

c     A step that meets the conditions on the slope is taken even if f
c     rises by this much of itself, which may be mere rounding.  The
c     modern interface does not count such a point as an iterate.
      integer*8 noise_digits
      parameter (noise_digits = 13)
      double precision noise
      parameter (noise = 10d0**(-noise_digits))
