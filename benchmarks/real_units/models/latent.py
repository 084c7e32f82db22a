"""Models with hidden parts: mixed models, Gaussian processes and factorisations."""

import numpy as np
from scipy.linalg import cho_factor, cho_solve

from .common import Model, labelled, table, with_ones


def _gaussian(covariance, scatter, count=1):
    """Minus the log likelihood of `count` centred samples, less its constant.

    `scatter` is the sum of their outer products. Returns the value, its derivative by the
    covariance, and the precision. A covariance that is not positive gives NaN.
    """
    try:
        factor = cho_factor(covariance, check_finite=False)
    except np.linalg.LinAlgError:
        return np.nan, covariance * np.nan, covariance * np.nan
    precision = cho_solve(factor, np.eye(len(covariance)), check_finite=False)
    value = count * np.log(factor[0].diagonal()).sum() + np.vdot(precision, scatter) / 2
    return value, (count * precision - precision @ scatter @ precision) / 2, precision


def mixed_investment():
    """An intercept for each firm: three fixed effects, and two variances."""
    data = table("grunfeld")
    a, y, years = with_ones(data[["value", "capital"]]), data["invest"].to_numpy(), 20

    def fg(x):
        e = (y - a @ x[:3]).reshape(-1, years)
        value, slope, precision = _gaussian(x[3] + x[4] * np.eye(years), e.T @ e, len(e))
        return value, np.r_[-(e @ precision).ravel() @ a, slope.sum(), slope.trace()]

    return Model(fg, np.array([0, 0, 0, 1.0, 1.0]), np.r_[[-np.inf] * 3, 0, 1e-6])


def mixed_sea_temperature():
    """A yearly wave, with a level and a drift for each year, by their Cholesky factor."""
    y, month = table("elnino").to_numpy()[:, 1:], np.arange(12.0)
    a = with_ones(np.c_[np.cos(np.pi * month / 6), np.sin(np.pi * month / 6)])
    z, triangle = with_ones(month), np.tril_indices(2)

    def fg(x):
        root, noise, e = np.zeros((2, 2)), np.exp(x[6]), y - a @ x[:3]
        root[triangle] = x[3:6]
        spread = z @ root
        value, slope, precision = _gaussian(spread @ spread.T + noise * np.eye(12), e.T @ e, len(e))
        by_root = 2 * z.T @ slope @ spread
        return value, np.r_[-e.sum(0) @ precision @ a, by_root[triangle], noise * slope.trace()]

    return Model(fg, np.array([0, 0, 0, 1.0, 0, 1.0, 0]))


def mixed_counties():
    """Cases of cancer as Poisson counts: the mode of a common rate and of 301 random effects."""
    cases, people = table("cancer").to_numpy().T
    variance = 0.2**2

    def fg(x):
        z = x[0] + x[1:]
        mean = people * np.exp(z)
        value = (mean - cases - cases * np.log(mean / np.maximum(cases, 1))).sum()
        return value + x[1:] @ x[1:] / (2 * variance), np.r_[
            (mean - cases).sum(), mean - cases + x[1:] / variance
        ]

    return Model(fg, np.zeros(cases.size + 1))


def _process(inputs, y, shape):
    """The marginal likelihood in the logarithms of the variance, the noise and the lengths.

    `shape` gives the kernel and its derivative at squared distances. The start and the bounds
    are scikit-learn's, with the responses standardised as by its `normalize_y`.
    """
    y = (y - y.mean()) / y.std()
    gaps = ((inputs[:, None] - inputs) ** 2).reshape(y.size**2, -1)
    scatter, eye = np.outer(y, y), np.eye(y.size)

    def fg(x):
        (variance, noise), weights = np.exp(x[:2]), np.exp(-2 * x[2:])
        kernel, by_distance = shape((gaps @ weights).reshape(eye.shape))
        value, slope, _ = _gaussian(variance * kernel + noise * eye, scatter)
        by_lengths = -2 * variance * weights * ((slope * by_distance).ravel() @ gaps)
        return value, np.r_[variance * np.vdot(slope, kernel), noise * slope.trace(), by_lengths]

    return Model(fg, np.zeros(2 + gaps.shape[1]), np.log(1e-5), np.log(1e5))


def _squared_exponential(square):
    kernel = np.exp(-np.minimum(square, 200) / 2)  # Subnormal numbers are slow.
    return kernel, -kernel / 2


def _matern(square):
    r = np.minimum(np.sqrt(3 * square), 100)
    decay = np.exp(-r)
    return (1 + r) * decay, -1.5 * decay


def process_nile():
    year, volume = table("nile").to_numpy()[:70].T
    return _process(year[:, None], volume, _matern)


def process_stack_loss():
    data = table("stackloss").to_numpy()
    return _process(data[:, 1:], data[:, 0], _squared_exponential)


def process_iris():
    flowers = labelled("iris")[0][::3]
    return _process(flowers[:, :3], flowers[:, 3], _matern)


def factor_analysis_iris():
    """One factor by maximum likelihood. One of the four variances ends on its bound."""
    flowers = labelled("iris")[0]
    scatter = len(flowers) * np.cov(flowers.T, bias=True)

    def fg(x):
        value, slope, _ = _gaussian(np.outer(x[:4], x[:4]) + np.diag(x[4:]), scatter, len(flowers))
        return value, np.r_[2 * slope @ x[:4], slope.diagonal()]

    return Model(fg, np.ones(8), np.repeat([-np.inf, 1e-4], 4))


def _factorisation(data, rank, ridge):
    """Fit W H to the entries of `data` that are not NaN, from scikit-learn's random start."""
    seen, filled, cut = ~np.isnan(data), np.nan_to_num(data), len(data) * rank

    def fg(x):
        w, h = x[:cut].reshape(-1, rank), x[cut:].reshape(rank, -1)
        e = seen * (w @ h - filled)
        gradient = np.r_[(e @ h.T).ravel(), (w.T @ e).ravel()]
        return (np.vdot(e, e) + ridge * x @ x) / 2, gradient + ridge * x

    draws = np.random.default_rng(0).standard_normal(sum(data.shape) * rank)
    return Model(fg, np.sqrt(np.nanmean(data) / rank) * abs(draws))


def nmf_digits():
    return _factorisation(labelled("digits")[0][:300], rank=4, ridge=0.0)._replace(lower=0.0)


def completion_fertility():
    """Births a woman by country and year, with the gaps that the table has."""
    return _factorisation(table("fertility").iloc[:, 4:-2].to_numpy(float), rank=3, ridge=1.0)


def nmf_wine():
    return _factorisation(labelled("wine")[0], rank=2, ridge=0.0)._replace(lower=0.0)
