/* What Fortran cannot do: ask the processor what it can run. */
#include <stdint.h>

/* The build writes this: KERNELS(X) and WIDE_KERNELS(X) apply X to each kernel's name, and
   BUILDS(X, name, flavour) to each of its builds, in the order that the slot i_isa indexes. */
#include "kernel_list.h"

#define PARAMETERS \
    int64_t *first, int64_t *rows, double *x, double *g, int64_t *iv, double *rv, double *w, \
    double *part

#define DECLARE(build) void pyqn_##build##_(PARAMETERS);
#define LIST(build) pyqn_##build##_,
#define DISPATCH(name, narrow, few, both) \
    BUILDS(DECLARE, name, ) \
    BUILDS(DECLARE, name, narrow) \
    BUILDS(DECLARE, name, few) \
    BUILDS(DECLARE, name, both) \
    void pyqn_##name##_(PARAMETERS) \
    { \
        static void (*const builds[][3])(PARAMETERS) = { \
            {BUILDS(LIST, name, )}, {BUILDS(LIST, name, narrow)}, \
            {BUILDS(LIST, name, few)}, {BUILDS(LIST, name, both)}}; \
        builds[iv[I_FLAVOUR - 1]][iv[I_ISA - 1]](first, rows, x, g, iv, rv, w, part); \
    }
#define DISPATCH_ALL(name) DISPATCH(name, _narrow, _few, _narrow_few)
#define DISPATCH_WIDE(name) DISPATCH(name, , , )

enum { I_ISA = 7, I_FLAVOUR = 8 }; /* as in common/request.inc */

KERNELS(DISPATCH_ALL)
WIDE_KERNELS(DISPATCH_WIDE)

/* The widest build that this processor can run. */
void pyqn_best_isa_(int64_t *isa)
{
#ifdef __x86_64__
    *isa = __builtin_cpu_supports("avx512f") ? 2 : __builtin_cpu_supports("avx2") ? 1 : 0;
#else
    *isa = 0;
#endif
}
