/* What Fortran cannot say: that a line of memory will soon be wanted. The processor's own guesses
   fall behind on so many streams, above all when other programs compete for the memory. */
#include <stdint.h>

/* Further ahead, the lines of twenty streams push each other out of the nearest cache. */
enum { AHEAD = 256 }; /* bytes */

/* Ask for what lies ahead of p(at(j) + 1) for each of count columns, whose entries have so many
   bytes, and of six other places. Asking beyond the end of an array is harmless. */
void pyqn_prefetch_(const int64_t *count, const int64_t *at, const int *bytes, const char *p,
                    const char *a, const char *b, const char *c, const char *d, const char *e,
                    const char *f)
{
    for (int64_t j = 0; j < *count; j++)
        __builtin_prefetch(p + at[j] * *bytes + AHEAD);
    const char *const vectors[] = {a, b, c, d, e, f};
    for (int j = 0; j < 6; j++)
        __builtin_prefetch(vectors[j] + AHEAD);
    if (*bytes == 4) /* A line of narrow pairs spans two lines of the vectors. */
        for (int j = 0; j < 6; j++)
            __builtin_prefetch(vectors[j] + AHEAD + 64);
}
