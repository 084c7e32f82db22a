/* Each kernel is compiled once for each instruction set and flavour. BUILD(first_pass) is its name
   in this build, say pyqn_first_pass_avx2_5. */
#define SAME(a) a
#define BUILD(name) SAME(pyqn_)SAME(name)SAME(SUFFIX)

/* A pass takes STEP rows through a group of columns at a time. A group's WIDTH is fixed when it is
   compiled, so that its loop unrolls and its sums stay in registers. A short group repeats its last
   column, to no effect. Terms join lane k of a sum one by one, so neither STEP nor WIDTH affects
   the bits. */
#define STEP 16
#define TERMS(u,a,v,b) u(a+k)*v(b+k) + u(a+k+8)*v(b+k+8)
#define TOTAL(u) u(k) + u(k+8)
#define PEAK(u) max(abs(u(k)), abs(u(k+8)))

/* The type of the stored pairs, and the conversion to it. Subnormal numbers would be slow. */
#ifdef NARROW
#define STORED real
#define STORE(column,v) if (abs(v) .lt. 1d-37) v = 0d0; column = sngl(max(-1d37, min(v, 1d37)))
#else
#define STORED double precision
#define STORE(column,v) column = v
#endif

/* The block's piece of a vector in w, and the pieces that all passes take. */
#define PIECE(at) w(iv(at) + first)
#ifdef BOXED
#define BOX w(iv(i_at_lower) + first*iv(i_lower_step)), w(iv(i_at_upper) + first*iv(i_upper_step))
#else
#define BOX w, w
#endif
#define ITERATE PIECE(i_at_x), PIECE(i_at_g), PIECE(i_at_d), PIECE(i_at_scale), BOX

/* The next group of a pass's columns, and the entries before the block's piece of one slot. */
#define GROUP(total,done) call pyqn_columns(width, total, done, iv(i_slot), iv(i_m), iv(i_stride), first - iv(i_row), count, at)
#define COLUMN(slot) (mod((slot) - 1 + iv(i_m), iv(i_m))*iv(i_stride) + first - iv(i_row))
