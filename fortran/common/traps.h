/* The cores compare with NaN and let sums overflow, and test the result afterwards. A process whose
   model has switched floating-point traps on would die of that. So each call from Python runs with
   the traps held, and gives the caller its environment back, flags and all. */

/* This is included before f2py's own text, which would otherwise define the first of these. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#if defined(__x86_64__) || defined(_M_X64)
/* All arithmetic is SSE's, whose one register is far cheaper to save than the whole environment. */
#include <xmmintrin.h>

typedef unsigned int pyqn_environment;

static inline void pyqn_hold(pyqn_environment *saved)
{
    *saved = _mm_getcsr();
    _mm_setcsr(*saved | _MM_MASK_MASK);
}

static inline void pyqn_release(const pyqn_environment *saved) { _mm_setcsr(*saved); }
#else
#include <fenv.h>

typedef fenv_t pyqn_environment;

static inline void pyqn_hold(pyqn_environment *saved) { feholdexcept(saved); }

static inline void pyqn_release(const pyqn_environment *saved) { fesetenv(saved); }
#endif

_Static_assert(sizeof(pyqn_environment) <= 64, "hold_traps in common.pyf returns 64 bytes");

/* f2py puts these two round the call of every routine that is declared threadsafe. */
#undef Py_BEGIN_ALLOW_THREADS
#undef Py_END_ALLOW_THREADS
#define Py_BEGIN_ALLOW_THREADS                       \
    {                                                \
        PyThreadState *thread = PyEval_SaveThread(); \
        pyqn_environment caller;                     \
        pyqn_hold(&caller);
#define Py_END_ALLOW_THREADS          \
        pyqn_release(&caller);        \
        PyEval_RestoreThread(thread); \
    }
