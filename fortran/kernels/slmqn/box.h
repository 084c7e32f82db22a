/* What the kernels of this folder share. */
#include "build.h"

/* The rows that load_step.h takes at a time. */
#define STEP strip

/* The block's piece of a vector in w, and the pieces that all passes take. */
#define PIECE(at) w(iv(at) + first)
#define BOX w(iv(i_at_lower) + first*iv(i_lower_step)), w(iv(i_at_upper) + first*iv(i_upper_step))
#define ITERATE PIECE(i_at_x), PIECE(i_at_g), PIECE(i_at_d), PIECE(i_at_scale), BOX

/* The entries before the block's piece of the pair in a slot. */
#define COLUMN(slot) (((slot) - 1)*iv(i_stride) + first)
/* The slot of the oldest pair. */
#define OLDEST (mod(iv(i_newest) - iv(i_pairs) + iv(i_m), iv(i_m)) + 1)

/* These are about row i + k. */
#define CLIP(z) min(max(z, lower(i+k)), upper(i+k))
/* Whether the gradient g presses z against a bound. */
#define HELD(z,g) (max(min(lower(i+k) - (z), g), min((z) - upper(i+k), -(g))) .ge. 0d0)
/* The size of the projected gradient. P(x - g) - x would round to zero at a large x. */
#define PROJECTED(x,g) max(min(g, (x) - lower(i+k)), min(-(g), upper(i+k) - (x)))

/* Lane k of the largest entry of a strip. */
#define TOP(u) max(max(u(k), u(k+8)), max(u(k+16), u(k+24)))
