/* What Fortran cannot say: that a line of memory will soon be wanted. The processor's own guesses
   fall behind on so many streams, above all when other programs compete for the memory. */
#include <stdint.h>

/* Further ahead, the lines of twenty streams push each other out of the nearest cache. */
enum { AHEAD = 32 };

/* Ask for what lies ahead of p(at(j) + 1) for each of count columns, and of six other places.
   Asking beyond the end of an array is harmless. */
void pyqn_prefetch_(const int64_t *count, const int64_t *at, const double *p, const double *a,
                    const double *b, const double *c, const double *d, const double *e,
                    const double *f)
{
    for (int64_t j = 0; j < *count; j++)
        __builtin_prefetch(p + at[j] + AHEAD);
    __builtin_prefetch(a + AHEAD);
    __builtin_prefetch(b + AHEAD);
    __builtin_prefetch(c + AHEAD);
    __builtin_prefetch(d + AHEAD);
    __builtin_prefetch(e + AHEAD);
    __builtin_prefetch(f + AHEAD);
}
