/* M1QN3's passes take STEP rows through a group of columns at a time. A group's WIDTH is fixed when
   it is compiled, so that its loop unrolls and its sums stay in registers. A short group repeats
   its last column, to no effect. Terms join lane k of a sum one by one, so neither STEP nor WIDTH
   affects the bits. */
#define STEP 16
#define TERMS(u,a,v,b) u(a+k)*v(b+k) + u(a+k+8)*v(b+k+8)
#define PEAK(u) max(abs(u(k)), abs(u(k+8)))

/* The type of the stored pairs, and the conversion to it. */
#ifdef NARROW
#define STORED real
#define STORE sngl
#else
#define STORED double precision
#define STORE dble
#endif
