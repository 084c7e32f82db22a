"""Time series. A recursion is a linear filter, and its adjoint is that filter run backwards."""

import numpy as np
from scipy.signal import lfilter

from .common import Model, table


def _backwards(denominator, values):
    return lfilter([1.0], denominator, values[::-1])[::-1]


def _returns(column):
    return np.diff(np.log(table("macrodata")[column].to_numpy()))


def arma_sunspots():
    """ARMA(2, 1) by conditional likelihood: a constant, the lags, the average, the variance."""
    series = table("sunspots")["SUNACTIVITY"].to_numpy()
    y = series[2:]
    a = np.column_stack([np.ones(y.size), series[1:-1], series[:-2]])

    def fg(x):
        average, variance = [1, x[3]], x[4]
        e = lfilter([1.0], average, y - a @ x[:3])
        pull, squares = _backwards(average, e) / variance, e @ e / variance
        gradient = np.r_[-pull @ a, -pull[1:] @ e[:-1], (y.size - squares) / (2 * variance)]
        return (y.size * np.log(2 * np.pi * variance) + squares) / 2, gradient

    lower, upper = np.r_[[-np.inf] * 3, -0.99, 1e-6], np.r_[[np.inf] * 3, 0.99, np.inf]
    return Model(fg, np.r_[np.zeros(4), y.var()], lower, upper)


def garch_growth():
    """GARCH(1, 1) on the quarterly growth of GDP, as a fraction: the mean, ω, α and β."""
    y = _returns("realgdp")
    first = y.var()

    def fg(x):
        mean, omega, alpha, beta = x
        e = y - mean
        shocks = np.r_[first, e[:-1] ** 2]
        variance = lfilter([1.0], [1, -beta], omega + alpha * shocks, zi=[beta * first])[0]
        pull = _backwards([1, -beta], (1 - e**2 / variance) / (2 * variance))
        by_mean = -(e / variance).sum() - 2 * alpha * pull[1:] @ e[:-1]
        gradient = np.array(
            [by_mean, pull.sum(), pull @ shocks, pull @ np.r_[first, variance[:-1]]]
        )
        return (np.log(2 * np.pi * variance) + e**2 / variance).sum() / 2, gradient

    start = np.array([0, first / 10, 0.1, 0.8])
    return Model(fg, start, [-np.inf, 1e-12, 0, 0], [np.inf, np.inf, 1, 1])


def holt_consumption():
    """Holt's smoothing by least squares: its two weights, and the first level and trend."""
    y = table("macrodata")["realcons"].to_numpy()
    line = np.column_stack([np.ones(y.size), np.arange(1, y.size + 1)])

    def fg(x):
        alpha, beta = x[:2]
        recursion = [1, alpha * (1 + beta) - 2, 1 - alpha]
        e = lfilter([1, -2, 1], recursion, y - line @ x[2:])
        pull = _backwards(recursion, 2 * e)
        one, two = -pull[1:] @ e[:-1], -pull[2:] @ e[:-2]
        by_line = -np.diff(np.r_[pull, 0, 0], 2) @ line
        return e @ e, np.r_[(1 + beta) * one - two, alpha * one, by_line]

    return Model(fg, np.array([0.5, 0.1, y[0], 0]), [0, 0, -np.inf, -np.inf], [1, 1] + [np.inf] * 2)


def volatility_investment():
    """The likeliest path of a log variance that walks at random."""
    squares, step = _returns("realinv") ** 2, 0.15

    def fg(h):
        ratio, walk = squares * np.exp(-h), np.diff(h) / step
        gradient = (1 - ratio) / 2 - np.diff(np.r_[0, walk, 0]) / step
        return ((h + ratio).sum() + walk @ walk) / 2, gradient

    return Model(fg, np.zeros(squares.size))
