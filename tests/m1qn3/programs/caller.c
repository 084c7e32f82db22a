/* The habits of C programs that call M1QN3: no hidden length for normtype, n as a long, constants
   for inputs, and working areas of other types, two of which must not even be read. */
#include <stdio.h>
#include <stdlib.h>

typedef void routine();
extern routine m1qn3_, euclid_, ctonbe_, ctcabe_;

struct model { const long *n; int calls; };

static void simul(int *indic, const long *n, const double *x, double *f, double *g,
                  void *izs, void *rzs, struct model *model)
{
    if (*indic != 4 || n != model->n || izs || rzs) exit(1);
    model->calls++;
    *f = 0;
    for (long i = 0; i < *n; i++) {
        g[i] = 2 * (i + 1) * (x[i] - 1);
        *f += (i + 1) * ((x[i] - 1) * (x[i] - 1));
    }
}

int main(void)
{
    static const long n = 6;
    static const int impres = 0, io = 6, imode[3] = {0, 0, 0}, ndz = 89, reverse = 0;
    static const double dxmin = 1e-15, df1 = 1;
    int indic = 4, omode, niter = 100, nsim = 200, iz[5];
    double x[6] = {0}, f, g[6], epsg = 1e-7, dz[89];
    struct model model = {&n, 0};

    simul(&indic, &n, x, &f, g, NULL, NULL, &model);
    m1qn3_(simul, euclid_, ctonbe_, ctcabe_, &n, x, &f, g, &dxmin, &df1, &epsg, "two", &impres,
           &io, imode, &omode, &niter, &nsim, iz, dz, &ndz, &reverse, &indic, NULL, NULL, &model);
    printf("plain %d %d %d", omode, niter, nsim);
    for (int i = 0; i < n; i++) printf(" %.17g", x[i]);
    return model.calls != nsim;
}
