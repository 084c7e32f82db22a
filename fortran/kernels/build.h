/* Each kernel is compiled several times. BUILD(dots) is its name in
   this build, say pyqn_dots_avx2. */
#define SAME(a) a
#define BUILD(name) SAME(pyqn_)SAME(name)SAME(SUFFIX)

/* The diagonal update of Gilbert and Lemarechal over one denominator, for a pair with s.y = 1:
   an entry of D, once fitted to the pair, becomes fitted**2/DIVISOR. weight is 1/(s.s/fitted). */
#define DIVISOR(fitted,weight,s,y) ((fitted - weight*s**2) + (fitted*y)**2)

/* Lane k of the product of two strips, which follow u(a) and v(b). */
#define LANE(u,a,v,b) ((u(a+k)*v(b+k) + u(a+k+8)*v(b+k+8)) + (u(a+k+16)*v(b+k+16) + u(a+k+24)*v(b+k+24)))
