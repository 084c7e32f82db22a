/* The Fortran routines of libpyqn, for C and C++. The manual's page on each solver gives the
   meaning of the arguments.

   All go by reference. INTEGER and LOGICAL are int. A string is padded with blanks, not ended by a
   zero, and its length follows the last argument. izs, rzs, dzs, iuser and ruser are only passed
   on: if your routines take other types there, cast them to the types below.

   These macros must match the library. `pyqn config --cflags` and the CMake targets set them.

     PYQN_SINGLE   defined for libpyqn_single
     PYQN_M1QN3    20, 30, 32 or 33 (the default), for the versions 2.0 to 3.3
     PYQN_BBVSCG   1985 (the default) or 1989 */
#ifndef PYQN_H
#define PYQN_H

#include <stddef.h>

#ifndef PYQN_M1QN3
#define PYQN_M1QN3 33
#endif
#ifndef PYQN_BBVSCG
#define PYQN_BBVSCG 1985
#endif

#ifdef PYQN_SINGLE
typedef float pyqn_real;
#else
typedef double pyqn_real;
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* M1QN3 */

#if PYQN_M1QN3 == 20
typedef double pyqn_product;
#else
typedef pyqn_real pyqn_product;
#endif

typedef void pyqn_simul(int *indic, int *n, pyqn_real *x, pyqn_real *f, pyqn_real *g, int *izs,
                        float *rzs, double *dzs);
typedef void pyqn_prosca(int *n, pyqn_real *u, pyqn_real *v, pyqn_product *ps, int *izs, float *rzs,
                         double *dzs);
typedef void pyqn_basis(int *n, pyqn_real *from, pyqn_real *to, int *izs, float *rzs, double *dzs);

pyqn_simul simul_rc_;
pyqn_prosca euclid_;
pyqn_basis ctonbe_, ctcabe_;

typedef void pyqn_m1qn3(
    pyqn_simul *simul, pyqn_prosca *prosca, pyqn_basis *ctonb, pyqn_basis *ctcab, const int *n,
    pyqn_real *x, pyqn_real *f, pyqn_real *g, const pyqn_real *dxmin, const pyqn_real *df1,
    pyqn_real *epsg,
#if PYQN_M1QN3 == 20
    const int *impres, const int *io, int *mode, int *niter, int *nsim, int *iz, pyqn_real *rz,
    const int *nrz,
#elif PYQN_M1QN3 == 30
    const int *impres, const int *io, const int *imode, int *omode, int *niter, int *nsim, int *iz,
    pyqn_real *dz, const int *ndz, const int *reverse, int *indic,
#elif PYQN_M1QN3 == 32 || PYQN_M1QN3 == 33
    const char *normtype, /* three letters, and no length */
    const int *impres, const int *io, const int *imode, int *omode, int *niter, int *nsim, int *iz,
    pyqn_real *dz, const int *ndz, int *reverse, int *indic,
#else
#error "PYQN_M1QN3 must be 20, 30, 32 or 33"
#endif
    void *izs, void *rzs, void *dzs);

pyqn_m1qn3 m1qn3_;
#if PYQN_M1QN3 == 20 && !defined PYQN_SINGLE
pyqn_m1qn3 n1qn3_;
#endif
void m1qn3_set_omega2_(const pyqn_real *omega2);

/* A program may define these in place of the library's. */
void mupdts_(int *sscale, int *inmemo, int *n, int *m, int *ndz);
void ystbl_(int *store, pyqn_real *ybar, pyqn_real *sbar, int *n, int *j);
void dystbl_(int *store, pyqn_real *ybar, pyqn_real *sbar, int *n, int *j);

#if PYQN_M1QN3 != 20 || !defined PYQN_SINGLE /* Its prosca gives a pyqn_real. */
void mlis3_(pyqn_simul *simul, pyqn_prosca *prosca, const int *n, pyqn_real *x, pyqn_real *f,
            pyqn_real *g, const pyqn_real *d, pyqn_real *t, const pyqn_real *dxmin,
            const pyqn_real *tmax, const pyqn_real *omega1, const pyqn_real *omega2,
            const int *impres, const int *io, int *omode, int *nsim, pyqn_real *dz, void *izs,
            void *rzs, void *dzs);
#endif
void ecube_(pyqn_real *t, const pyqn_real *f, const pyqn_real *fp, const pyqn_real *ta,
            const pyqn_real *fa, const pyqn_real *fpa, const pyqn_real *tlower,
            const pyqn_real *tupper);

/* BBVSCG */

#if PYQN_BBVSCG == 1989
typedef void pyqn_fun(int *ifg, int *n, pyqn_real *x, pyqn_real *f, pyqn_real *g, int *iw,
                      float *rw, double *dw);

void bbvscg_(pyqn_fun *fun, const int *n, pyqn_real *x, pyqn_real *f, pyqn_real *g, pyqn_real *acc,
             int *status, int *iters, int *fncct, pyqn_real *work, const int *lwork);
#elif PYQN_BBVSCG == 1985
typedef void pyqn_functn(int *n, pyqn_real *x, pyqn_real *f, pyqn_real *g, pyqn_real *work,
                         int *ifg);

void bbvscg_(pyqn_functn *functn, const int *n, pyqn_real *x, pyqn_real *f, pyqn_real *g,
             const pyqn_real *acc, int *status, const int *pfreq, const int *derv, const int *max,
             pyqn_real *work, const int *lwork);
void bblnir_(pyqn_functn *functn, const int *n, pyqn_real *x, pyqn_real *f, pyqn_real *g,
             const pyqn_real *acc, int *status, pyqn_real *d, pyqn_real *xx, pyqn_real *gg,
             pyqn_real *h, const int *hdim);
void bbdflt_(const int *pfreq, const int *derv, const int *max);
void bbmset_(const int *meth);
void bbtset_(const int *norm, const int *type);
void zztset_(const int *norm, const int *type);
void zzpset_(const int *unit, const int *grad, const int *pfreq);
void zzeset_(const int *trf, const int *trg, const int *unit);
void zzesrt_(const int *fscale, const int *derv, const int *max);
void bbiget_(int *iter);
void zzeget_(int *fnct, int *grct, pyqn_real *time);
void zzechk_(pyqn_real *error, pyqn_real *deciml, int *index, int *iterat);
#else
#error "PYQN_BBVSCG must be 1985 or 1989"
#endif

#ifndef PYQN_SINGLE

/* SLMQN. task has 60 characters. */

void slmqn_(const int *n, const int *m, double *x, const int *uncon, const double *xl,
            const double *xu, double *f, double *df, double *wa, const int *lwa, int *iact,
            const double *factr, const int *iprint, int *isave, double *dsave, char *task,
            size_t task_length);

/* e04dgf. Each entry of cwsav has 80 characters. */

typedef void pyqn_objfun(int *mode, int *n, double *x, double *objf, double *objgrd, int *nstate,
                         int *iuser, double *ruser);

void e04dgf_(const int *n, pyqn_objfun *objfun, int *iter, double *objf, double *objgrd, double *x,
             int *iwork, double *work, void *iuser, void *ruser, int *ifail);
void e04dkf_(const char *str, size_t str_length);
void e04djf_(const int *ioptns, int *inform);

void e04wbf_(const char *rname, char *cwsav, const int *lcwsav, int *lwsav, const int *llwsav,
             int *iwsav, const int *liwsav, double *rwsav, const int *lrwsav, int *ifail,
             size_t rname_length, size_t cwsav_length);
void e04dga_(const int *n, pyqn_objfun *objfun, int *iter, double *objf, double *objgrd, double *x,
             int *iwork, double *work, void *iuser, void *ruser, int *lwsav, int *iwsav,
             double *rwsav, int *ifail);
void e04dka_(const char *str, int *lwsav, int *iwsav, double *rwsav, int *inform,
             size_t str_length);
void e04dja_(const int *ioptns, int *lwsav, int *iwsav, double *rwsav, int *inform);

void x04aaf_(const int *iflag, int *unit);
void x04abf_(const int *iflag, int *unit);

#endif

#ifdef __cplusplus
}
#endif

#endif
