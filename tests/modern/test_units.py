"""Small problems in the units that people use, drawn from reports about other solvers."""

import math
import zlib

import numpy as np

import pyqn


def solve(fun, x0, **options):
    with np.errstate(all="ignore"):
        return pyqn.minimize(fun, x0, **({"maxfun": 30000} | options))


def told(r):
    return f"{r.status.name}, nfev = {r.nfev}, f = {r.fun:.10g}, x = {np.ravel(r.x)[:4]}"


def rosenbrock(x, scale=1.0):
    a, b = x[1] - x[0] ** 2, 1 - x[0]
    return scale * (100 * a * a + b * b), scale * np.array([-400 * a * x[0] - 2 * b, 200 * a])


def regression(seed, size, dtype=np.float64):
    """A sum of squares with its gradient, and its minimiser."""
    rs = np.random.RandomState(seed)
    a = np.c_[np.ones(500), rs.normal(size=(500, 4))].astype(dtype)
    y = (size * (a @ rs.normal(size=5) + rs.normal(size=500))).astype(dtype)

    def fun(w):
        e = a @ w.astype(dtype) - y
        return e @ e, 2 * a.T @ e

    return fun, np.linalg.lstsq(a.astype(float), y.astype(float), rcond=None)[0]


def logistic(seed, size):
    """A likelihood with a column of the given size, and its minimum by Newton's method."""
    rs = np.random.RandomState(seed)
    a = np.c_[np.ones(300), rs.normal(1, 0.3, 300), rs.normal(4, 1, 300)]
    y = rs.rand(300) < 1 / (1 + np.exp(-a @ [-4, 2.5, 0.4]))
    w = np.zeros(3)
    for _ in range(30):
        p = 1 / (1 + np.exp(-a @ w))
        w -= np.linalg.solve(a.T * (p * (1 - p)) @ a, a.T @ (p - y))
    units = np.array([1, size, 10])

    def fun(v):
        z = (a * units) @ v
        return (np.logaddexp(0, z) - y * z).sum()

    return fun, fun(w / units)


def lennard_jones(x):
    p = x.reshape(-1, 3)
    d, eye = p[:, None] - p, np.eye(len(p))
    r2 = (d**2).sum(-1) + eye
    u = (1 - eye) / r2**3
    return 2 * (u * u - u).sum(), (((24 * u - 48 * u * u) / r2)[..., None] * d).sum(1).ravel()


def circuit(p):
    """The relative misfit of the impedance of R and C in parallel: 0 at 4700 ohm and 2.2 nF."""
    w = np.logspace(3, 7, 30)
    seen, z = 4700 / (1 + 1j * w * 4700 * 2.2e-9), p[0] / (1 + 1j * w * p[0] * p[1])
    e = (z - seen) / abs(seen)
    u = 2 * e.conj() * z**2 / abs(seen)
    return (abs(e) ** 2).sum(), np.array([(u / p[0] ** 2).real.sum(), (-1j * w * u).real.sum()])


# No success at the minimum, and many evaluations spent there.


def test_large_sum_of_squares():
    """Least squares on data of size 1e9, with the gradient: success at the exact solution."""
    fun, best = regression(0, 1e9)
    r = solve(fun, np.zeros(5), jac=True)
    assert np.allclose(r.x, best, rtol=0, atol=1e3), told(r)
    assert r.success, told(r)


def test_sum_of_squares_without_gradient():
    """Least squares on data of size 1e4, by differences: success within 250 calls."""
    fun, best = regression(1, 1e4)
    r = solve(lambda w: fun(w)[0], np.zeros(5))
    assert np.allclose(r.x, best, rtol=0, atol=1), told(r)
    assert r.success, told(r)
    assert r.nfev <= 250, told(r)


def test_float32_with_gradient():
    """Least squares in float32: success at what float32 can resolve."""
    fun, best = regression(2, 1, np.float32)
    r = solve(fun, np.zeros(5), jac=True)
    assert np.allclose(r.x, best, rtol=0, atol=1e-3), told(r)
    assert r.success, told(r)


def test_float32_without_gradient():
    """Least squares in float32, by differences: the solution within 600 calls."""
    fun, best = regression(3, 1, np.float32)
    r = solve(lambda w: fun(w)[0], np.zeros(5))
    assert np.allclose(r.x, best, rtol=0, atol=3e-3), told(r)
    assert r.nfev <= 600, told(r)


def test_garch_in_per_cent():
    """A well scaled GARCH likelihood, by differences: success within 300 calls."""
    rs, v, e2 = np.random.RandomState(4), 1.0, []
    for _ in range(600):
        e2.append(v * rs.normal() ** 2)
        v = 0.02 + 0.08 * e2[-1] + 0.9 * v

    def fun(p):
        (omega, alpha, beta), v, total = p.tolist(), 1.0, 0.0
        for square in e2:
            total += math.log(v) + square / v
            v = omega + alpha * square + beta * v
        return total / 2

    r = solve(fun, [0.1, 0.1, 0.8], bounds=[(1e-8, None), (0, 1), (0, 1)], maxfun=3000)
    steps = 1e-4 * np.r_[np.eye(3), -np.eye(3)]
    assert r.fun < fun(np.array([0.02, 0.08, 0.9])), told(r)
    assert all(fun(r.x + step) > r.fun - 1e-6 for step in steps), told(r)
    assert r.success, told(r)
    assert r.nfev <= 300, told(r)


# Difference steps that ignore the scale of a variable.


def test_mean_and_small_variance():
    """The mean and variance of daily returns (variance 1e-4), by differences."""
    for seed in range(6):
        d = np.random.RandomState(seed).normal(0, 0.01, 200)
        r = solve(
            lambda p, d=d: 100 * np.log(p[1]) + ((d - p[0]) ** 2).sum() / (2 * p[1]),
            [0, 3e-4],
            bounds=[(None, None), (1e-20, None)],
        )
        assert r.fun < 100 * np.log(d.var()) + 100 + 1e-4, told(r)


def test_logistic_on_incomes():
    """Logistic regression with a column of size 5e4, by differences from zero."""
    fun, lowest = logistic(0, 5e4)
    r = solve(fun, np.zeros(3))
    assert r.fun < lowest + 1e-3, told(r)


def test_microsecond_decay():
    """An amplitude of 2 and a time constant of 1.3e-6, by differences."""
    t = np.linspace(0, 5e-6, 40)
    r = solve(
        lambda p: ((p[0] * np.exp(-t / p[1]) - 2 * np.exp(-t / 1.3e-6)) ** 2).sum(), [1, 3e-6]
    )
    assert np.allclose(r.x, [2, 1.3e-6], rtol=1e-3, atol=0), told(r)


# Success far from the minimum, because gtol is absolute.


def test_tiny_objective():
    """Rosenbrock times 1e-12: no success except at (1, 1)."""
    r = solve(lambda x: rosenbrock(x, 1e-12), [-1.2, 1], jac=True)
    assert not r.success or np.allclose(r.x, 1, atol=0.02), told(r)


def test_small_positive_variable():
    """A positive variable at 8e-6, with a slope of 1e7 and its minimum at 3e-6, must move."""
    r = solve(
        lambda x: ((x[0] / 1e-6 - 3) ** 2, 2e6 * (x / 1e-6 - 3)), [8e-6], jac=True, bounds=(0, None)
    )
    assert abs(r.x[0] / 3e-6 - 1) < 1e-3, told(r)


def test_large_variable():
    """The mean of exponential lifetimes of 3e7 seconds: no success except at the sample mean."""
    d = np.random.RandomState(0).exponential(3e7, 100)
    r = solve(
        lambda s: (100 * np.log(s[0]) + d.sum() / s[0], 100 / s - d.sum() / s**2), [7e7], jac=True
    )
    assert not r.success or abs(r.x[0] / d.mean() - 1) < 1e-2, told(r)


# A first step as long as x0 leaves the basin.


def test_cluster_away_from_the_origin():
    """Four compressed Lennard-Jones atoms relax to -6 wherever the cluster is put."""
    atoms = 0.95 * np.array([[0, 0, 0], [1, 0, 0], [0.5, 0.87, 0], [0.5, 0.29, 0.82]])
    for shift in (0, 5, 20):
        for method in (None, "slmqn"):
            r = solve(lennard_jones, (atoms + shift).ravel(), jac=True, method=method)
            assert r.fun < -5.999, f"shift {shift}: {told(r)}"


def test_sigmoid_in_calendar_years():
    """A logistic curve with its midpoint in the year 2000, started three years off."""
    years = np.arange(1980, 2021.0)
    seen = 1 / (1 + np.exp(-(years - 2000) / 2))

    def fun(p):
        m = 1 / (1 + np.exp(-(years - p[0]) * p[1]))
        u = 2 * (m - seen) * m * (1 - m)
        return ((m - seen) ** 2).sum(), np.array([-p[1] * u.sum(), u @ (years - p[0])])

    r = solve(fun, [2003, 0.2], jac=True)
    assert np.allclose(r.x, [2000, 0.5], rtol=0, atol=1e-3), told(r)


def test_log_sigma_beside_a_large_mean():
    """A mean of 1000 must not throw log sigma so far that math.exp overflows."""
    r = solve(
        lambda p: 20 * p[1] + 10 * ((p[0] - 1000) ** 2 + 400) * math.exp(-2 * p[1]), [1000, 5]
    )
    assert np.allclose(r.x, [1000, math.log(20)], rtol=0, atol=1e-2), told(r)


# A right gradient is called wrong when the variables differ in scale.


def test_ohms_and_farads():
    """R and C in SI units, with the exact gradient, from within a factor of two."""
    for method in (None, "slmqn"):
        r = solve(circuit, [3000, 3e-9], jac=True, method=method)
        assert np.allclose(r.x, [4700, 2.2e-9], rtol=1e-3, atol=0), told(r)


def test_check_gradient_in_farads():
    """check_gradient passes the exact gradient of that fit, and fails one with a wrong sign."""
    check = pyqn.check_gradient(circuit, [3000, 3e-9])
    assert check.ok, str(check)
    assert not pyqn.check_gradient(lambda p: (circuit(p)[0], -circuit(p)[1]), [3000, 3e-9]).ok


# Success at a maximum, where a step has landed on zero.


def test_random_effect():
    """The relative deviation of a balanced random effect is sqrt(0.12); 0 is a maximum."""

    def fun(t):
        v = 1 + 5 * t[0] ** 2
        return 10 * np.log(v) + 50 * np.log(100 + 40 / v), 10 * t * (
            10 / v - 2000 / v**2 / (100 + 40 / v)
        )

    r = solve(fun, [1.0], jac=True, bounds=(0, None))
    assert abs(r.x[0] - 0.12**0.5) < 1e-3, told(r)


def test_meta_analysis():
    """A mean and a between-study deviation >= 0, from (0, 1): as low as a fine grid finds."""
    rs = np.random.RandomState(2)
    s2 = rs.uniform(0.1, 0.3, 30) ** 2
    y = rs.normal(0, np.sqrt(s2 + 0.04))

    def fun(p):
        v, e = s2 + p[1] ** 2, y - p[0]
        return (np.log(v) + e * e / v).sum() / 2, np.array(
            [-(e / v).sum(), p[1] * (1 / v - (e / v) ** 2).sum()]
        )

    lowest = min(
        fun([np.average(y, weights=1 / (s2 + t * t)), t])[0] for t in np.linspace(0, 1, 501)
    )
    r = solve(fun, [0, 1.0], jac=True, bounds=[(None, None), (0, None)])
    assert r.fun < lowest + 1e-6, told(r)


# Creeping towards a bound at which f or its gradient is infinite.


def test_reciprocal():
    """x + 1/x above 1e-12, from 2000: x = 1 within 66 calls (SciPy takes 22)."""
    r = solve(
        lambda x: (x[0] + 1 / x[0], 1 - 1 / x**2),
        [2000.0],
        jac=True,
        bounds=(1e-12, np.finfo(float).max),
    )
    assert r.success, told(r)
    assert abs(r.x[0] - 1) < 1e-4, told(r)
    assert r.nfev <= 66, told(r)


def test_poisson_means_with_zero_counts():
    """Poisson means >= 0, whose gradient is 0/0 at a zero count: the counts within 100 calls."""
    k = np.array([0, 3, 2, 5, 0, 1.0])
    r = solve(
        lambda x: (x.sum() - k[k > 0] @ np.log(x[k > 0]), 1 - k / x),
        np.full(6, 5.0),
        jac=True,
        bounds=(0, None),
    )
    assert r.success, told(r)
    assert np.allclose(r.x, k, rtol=0, atol=1e-3), told(r)
    assert r.nfev <= 100, told(r)


# A kink is blamed on rounding.


def test_least_absolute_deviations():
    """ROUNDING_LIMIT is not claimed where reweighted least squares gets 1e-5 lower."""
    for seed in range(40):
        rs = np.random.RandomState(seed)
        a = rs.normal(size=(100, 5))
        y = a @ rs.normal(size=5) + 0.3 * rs.normal(size=100)
        w = np.zeros(5)
        for _ in range(500):
            u = a.T / np.maximum(abs(a @ w - y), 1e-9)
            w = np.linalg.solve(u @ a, u @ y)
        r = solve(
            lambda v, a=a, y=y: (abs(a @ v - y).sum(), a.T @ np.sign(a @ v - y)),
            np.zeros(5),
            jac=True,
        )
        gap = r.fun - abs(a @ w - y).sum()
        assert gap < 0.1, told(r)
        assert r.status != pyqn.Status.ROUNDING_LIMIT or gap < 1e-5, f"gap {gap:.1g}: {told(r)}"


# Differences of a noisy function.


def test_noisy_bowl():
    """A quadratic with repeatable noise of 1e-4, by differences: within 100 times the noise."""

    def smooth(x):
        return (x - [1, 2, 3]) ** 2 @ [1, 3, 10]

    for seed in range(3):
        r = solve(
            lambda x, k=seed: 1 + smooth(x) + 1e-4 * (zlib.crc32(x.tobytes(), k) / 2**31 - 1),
            np.zeros(3),
        )
        assert smooth(r.x) < 1e-2, told(r)


# Values that have a plain meaning, but raise.


def test_masked_value():
    """A masked f at a trial point, as np.ma.log gives, is a failed evaluation like NaN."""
    r = solve(lambda x: (10 * x - np.ma.log(x)).sum(), [0.9])
    assert r.success, told(r)
    assert abs(r.x[0] - 0.1) < 1e-4, told(r)


def test_real_value_of_complex_type():
    """np.vdot(e, e) has a complex type and no imaginary part: it is a real f, as in SciPy."""
    r = solve(lambda x: np.vdot(x - 1 + 1j, x - 1 + 1j), [3.0, 2.0])
    assert r.success, told(r)
    assert np.allclose(r.x, 1, atol=1e-3), told(r)


# The reason given for a stop is not the true one.


def test_unbounded_trough():
    """x² − y has no minimum. That is no fault of rounding."""
    r = solve(lambda x: (x[0] ** 2 - x[1], np.array([2 * x[0], -1])), [1.0, 0.0], jac=True)
    assert r.status == pyqn.Status.UNBOUNDED, told(r)


def test_underflow_at_the_minimum():
    """With gtol = 0 a bowl is solved until f underflows. No search has failed."""
    w = np.arange(1, 6.0)
    r = solve(lambda x: (w @ x**2, 2 * w * x), np.ones(5), jac=True, gtol=0)
    assert abs(r.x).max() < 1e-100, told(r)
    assert r.success or r.status == pyqn.Status.ROUNDING_LIMIT, told(r)


def test_value_that_never_changes():
    """A misfit that was never updated, beside a live gradient, is a mismatch and not noise."""
    r = solve(lambda x: (1e6, rosenbrock(x)[1]), [-1.2, 1], jac=True)
    assert np.allclose(r.x, 1, atol=1e-3) or r.status == pyqn.Status.WRONG_GRADIENT, told(r)


# An invalid operation of pyqn's own would kill a process that has floating-point traps on.


def test_no_invalid_operation():
    """NumPy reads the processor's flag after a ufunc, so no trap need be set here."""
    for method in (None, "m1qn3", "slmqn", "bbvscg", "e04dgf"):
        opt = pyqn.Optimizer([-1.2, 1.0], method=method)
        while not opt.done:
            f, g = rosenbrock(opt.ask())
            with np.errstate(invalid="raise"):
                np.frompyfunc(lambda f, opt=opt, g=g: opt.tell(f, g), 1, 1)(f)


# What the cures must not break.


def test_restart_at_the_solution():
    """A run started at the answer of another succeeds there in a few calls."""
    first = solve(rosenbrock, [-1.2, 1], jac=True)
    r = solve(rosenbrock, first.x, jac=True)
    assert r.success, told(r)
    assert r.nfev <= 10, told(r)
    assert np.allclose(r.x, 1, atol=1e-4), told(r)


def test_offset_is_no_excuse():
    """Rosenbrock plus 1e10, with the gradient, is solved, where a test on f alone stops at once."""
    r = solve(lambda x: (rosenbrock(x)[0] + 1e10, rosenbrock(x)[1]), [-1.2, 1], jac=True)
    assert r.success, told(r)
    assert np.allclose(r.x, 1, atol=1e-3), told(r)


def test_wrong_gradient_is_named():
    """A gradient of the wrong sign is still named, within 40 calls."""
    r = solve(lambda x: (x @ x, -2 * x), [1.0, 1.0], jac=True)
    assert r.status == pyqn.Status.WRONG_GRADIENT, told(r)
    assert r.nfev <= 40, told(r)


def test_gradient_off_by_a_factor():
    """A gradient times 1e-3 or 1e3 still leads to the minimum, or is named."""
    for factor in (1e-3, 1e3):
        r = solve(lambda x, k=factor: (rosenbrock(x)[0], k * rosenbrock(x)[1]), [-1.2, 1], jac=True)
        assert np.allclose(r.x, 1, atol=2e-2) or r.status == pyqn.Status.WRONG_GRADIENT, told(r)


def test_error_bars():
    """The variances from hess_inv are within a factor of 2 on a quadratic of condition 100."""
    q = np.linalg.qr(np.random.default_rng(0).standard_normal((8, 8)))[0]
    a = q * np.geomspace(10, 1000, 8) @ q.T
    r = solve(lambda x: ((x - 1) @ a @ (x - 1) / 2, a @ (x - 1)), np.zeros(8), jac=True)
    ratio = r.hess_inv.diagonal() / np.diag(np.linalg.inv(a))
    assert ratio.min() > 0.5, ratio
    assert ratio.max() < 2, ratio
