/* What Fortran cannot do: ask the processor what it can run. */
#include <stdint.h>

/* The build writes this: BUILDS(X, name) applies X to each build of a pass, by instruction set and
   then by flavour. */
#include "builds.h"

/* As in common/passes.inc. */
enum { I_ISA = 7, I_FLAVOUR = 8, I_AT_Y = 18, I_AT_S = 19, FLAVOURS = 8 };

/* A build also gets S and Y apart from w, so that it can declare them with their own type. */
#define KERNEL int64_t *first, int64_t *rows, double *x, double *g, int64_t *iv, double *p, double *w
typedef void build(KERNEL, void *s, void *y, double *part);

#define DECLARE(name) build pyqn_##name##_;
#define LIST(name) pyqn_##name##_,
#define DISPATCH(name) \
    BUILDS(DECLARE, name) \
    void pyqn_##name##_(KERNEL, double *part) \
    { \
        static build *const builds[] = {BUILDS(LIST, name)}; \
        builds[FLAVOURS * iv[I_ISA - 1] + iv[I_FLAVOUR - 1]]( \
            first, rows, x, g, iv, p, w, w + iv[I_AT_S - 1] - 1, w + iv[I_AT_Y - 1] - 1, part); \
    }

DISPATCH(first_pass)
DISPATCH(second_pass)
DISPATCH(third_pass)

/* The widest build that this processor can run. */
void pyqn_best_isa_(int64_t *isa)
{
#ifdef __x86_64__
    *isa = __builtin_cpu_supports("avx512f") ? 2 : __builtin_cpu_supports("avx2") ? 1 : 0;
#else
    *isa = 0;
#endif
}
