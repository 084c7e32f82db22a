// LBFGS++ behind a C interface, on the objectives of objectives.py. The objective notes when each
// of its calls begins and ends, so that the time between them is the solver's own.
#include <LBFGS.h>
#include <LBFGSB.h>

#include <chrono>
#include <exception>

using Eigen::VectorXd;

namespace {

double now()
{
    using namespace std::chrono;
    return duration<double>(steady_clock::now().time_since_epoch()).count();
}

struct Chain {
    const double *load;
    double *stamps;
    long capacity, calls = 0;

    double operator()(const VectorXd &x, VectorXd &g)
    {
        const double began = now();
        const long n = x.size();
        const Eigen::Map<const VectorXd> b(load, n);
        g = 2 * x - b;
        g.tail(n - 1) -= x.head(n - 1);
        g.head(n - 1) -= x.tail(n - 1);
        const double f = (x.dot(g) - x.dot(b)) / 2;
        if (calls < capacity) {
            stamps[2 * calls] = began;
            stamps[2 * calls++ + 1] = now();
        }
        return f;
    }
};

} // namespace

// Returns the iterations made, or -1. A null `lower` means no bounds.
extern "C" long solve(long n, int m, int iterations, const double *load, const double *lower,
                      const double *upper, double *stamps, long *calls)
{
    Chain chain{load, stamps, *calls};
    VectorXd x = VectorXd::Zero(n);
    double f;
    long made = -1;
    auto limit = [&](auto param) {
        param.m = m;
        param.epsilon = param.epsilon_rel = 0;
        param.past = 0;
        param.max_iterations = iterations;
        return param;
    };
    try {
        if (lower) {
            const auto param = limit(LBFGSpp::LBFGSBParam<double>());
            made = LBFGSpp::LBFGSBSolver<double>(param).minimize(
                chain, x, f, VectorXd::Map(lower, n), VectorXd::Map(upper, n));
        } else {
            const auto param = limit(LBFGSpp::LBFGSParam<double>());
            made = LBFGSpp::LBFGSSolver<double>(param).minimize(chain, x, f);
        }
    } catch (const std::exception &) {
    }
    *calls = chain.calls;
    return made;
}
