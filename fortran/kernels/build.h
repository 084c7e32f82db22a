/* Each kernel is compiled several times. BUILD(dots) is its name in
   this build, say pyqn_dots_avx2. */
#define SAME(a) a
#define BUILD(name) SAME(pyqn_)SAME(name)SAME(SUFFIX)

/* The type of the stored pairs, and the conversion to it. */
#ifdef NARROW
#define STORED real
#define STORE sngl
#define STORED_BYTES 4
#else
#define STORED double precision
#define STORE dble
#define STORED_BYTES 8
#endif

/* The diagonal update of Gilbert and Lemarechal over one denominator, for a pair with s.y = 1:
   an entry of D, once fitted to the pair, becomes fitted**2/DIVISOR. weight is 1/(s.s/fitted). */
#define DIVISOR(fitted,weight,s,y) ((fitted - weight*s**2) + (fitted*y)**2)

/* M1QN3's passes take STEP rows through the columns at a time, and add
   TERMS to lane k of a sum, one by one, so STEP does not affect the bits.
   A whole strip is quickest in cache. From memory one prefetched line is,
   by a third when other programs compete for that memory. */
#if defined(NARROW)
#define STEP 16
#define TERMS(u,a,v,b) u(a+k)*v(b+k) + u(a+k+8)*v(b+k+8)
#define PEAK(u) max(abs(u(k)), abs(u(k+8)))
#elif defined(STREAMING)
#define STEP lanes
#define TERMS(u,a,v,b) u(a+k)*v(b+k)
#define PEAK(u) abs(u(k))
#else
#define STEP strip
#define TERMS(u,a,v,b) u(a+k)*v(b+k) + u(a+k+8)*v(b+k+8) + u(a+k+16)*v(b+k+16) + u(a+k+24)*v(b+k+24)
#define PEAK(u) max(max(abs(u(k)), abs(u(k+8))), max(abs(u(k+16)), abs(u(k+24))))
#endif

/* Lane k of the product of two strips, which follow u(a) and v(b). */
#define LANE(u,a,v,b) ((u(a+k)*v(b+k) + u(a+k+8)*v(b+k+8)) + (u(a+k+16)*v(b+k+16) + u(a+k+24)*v(b+k+24)))
