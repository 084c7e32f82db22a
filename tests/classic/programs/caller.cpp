// Each solver through pyqn.h, on f = sum of (x - 3)^2 + (x - 3)^4. Prints each status and x(1).
#include <pyqn.h>

#include <cstdio>
#include <string>
#include <vector>

using Reals = std::vector<pyqn_real>;

static void fg(int n, const pyqn_real *x, pyqn_real *f, pyqn_real *g)
{
    *f = 0;
    for (int i = 0; i < n; i++) {
        pyqn_real u = x[i] - 3;
        *f += u * u + u * u * u * u;
        g[i] = 2 * u + 4 * u * u * u;
    }
}

int main()
{
    const int n = 4, none = 0, io = 6, size = 100;
    const pyqn_real dxmin = 1e-9, df1 = 1;
    int status = 0, niter = 100, nsim = 200, iz[15];
    pyqn_real f, epsg = 1e-6, acc = 1e-4;
    Reals x(n), g(n), work(size + 1);
    auto report = [&](const char *name) {
        std::printf("%s %d %.2f\n", name, status, x[0]);
        x = Reals(n);
        status = 0;
    };

    pyqn_simul *simul = [](int *, int *n, auto *x, auto *f, auto *g, int *, float *, double *) {
        fg(*n, x, f, g);
    };
    fg(n, &x[0], &f, &g[0]);
#if PYQN_M1QN3 == 20
    m1qn3_(simul, euclid_, ctonbe_, ctcabe_, &n, &x[0], &f, &g[0], &dxmin, &df1, &epsg, &none, &io,
           &status, &niter, &nsim, iz, &work[0], &size, nullptr, nullptr, nullptr);
#else
    int imode[3] = {}, reverse = 0, indic = 4;
    m1qn3_(simul, euclid_, ctonbe_, ctcabe_, &n, &x[0], &f, &g[0], &dxmin, &df1, &epsg,
#if PYQN_M1QN3 > 30
           "two",
#endif
           &none, &io, imode, &status, &niter, &nsim, iz, &work[0], &size, &reverse, &indic,
           nullptr, nullptr, nullptr);
#endif
    report("m1qn3");

    nsim = 200;
#if PYQN_BBVSCG == 1989
    niter = 0;
    bbvscg_([](int *, int *n, auto *x, auto *f, auto *g, int *, float *, double *) {
        fg(*n, x, f, g);
    }, &n, &x[0], &f, &g[0], &acc, &status, &niter, &nsim, &work[0], &size);
#else
    const int derv = 1;
    bbvscg_([](int *n, auto *x, auto *f, auto *g, auto *, int *) { fg(*n, x, f, g); }, &n, &x[0],
            &f, &g[0], &acc, &status, &none, &derv, &nsim, &work[0], &size);
#endif
    report("bbvscg");

#ifndef PYQN_SINGLE
    const int m = 3;
    const double factr = 10;
    Reals lower(n, -1), upper(n, 2), dsave(15);
    int iwork[n + 1];
    std::string task = "START";
    task.resize(60, ' ');
    while (task.find_first_of("SFGN") == 0) {
        slmqn_(&n, &m, &x[0], &none, &lower[0], &upper[0], &f, &g[0], &work[0], &size, iwork,
               &factr, &none, iz, &dsave[0], &task[0], task.size());
        fg(n, &x[0], &f, &g[0]);
    }
    status = task[0] != 'C';
    report("slmqn");

    const int set = 1;
    int nowhere = -1;
    x04abf_(&set, &nowhere);
    const std::string option = "Iteration Limit = 100";
    e04dkf_(option.data(), option.size());
    e04dgf_(&n, [](int *, int *n, double *x, double *f, double *g, int *, int *, double *) {
        fg(*n, x, f, g);
    }, &niter, &f, &g[0], &x[0], iwork, &work[0], nullptr, nullptr, &status);
    report("e04dgf");
#endif
}
