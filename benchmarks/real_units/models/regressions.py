"""Generalised linear models and their kin. The first coefficient is the intercept."""

import numpy as np
from scipy.special import digamma, expit, gammaln, log_ndtr

from .common import Model, labelled, regression_data, table, with_ones


def _linear(a, loss, ridge=0.0):
    """The sum of loss(a w), which also gives its derivatives, with a ridge on the slopes."""
    penalty = ridge * (np.arange(a.shape[1]) > 0)

    def fg(w):
        values, slopes = loss(a @ w)
        return values.sum() + penalty @ w**2 / 2, slopes @ a + penalty * w

    return Model(fg, np.zeros(a.shape[1]))


def _binomial(successes, trials=1.0):
    ways = gammaln(trials + 1) - gammaln(successes + 1) - gammaln(trials - successes + 1)

    def loss(z):
        return trials * np.logaddexp(0, z) - successes * z - ways, trials * expit(z) - successes

    return loss


def _softmax_loss(z, chosen):
    """Minus the log likelihood of one choice in each column of scores, and its derivatives."""
    z = z - z.max(0)
    odds = np.exp(z)
    total = odds.sum(0)
    return np.log(total).sum() - np.vdot(z, chosen), odds / total - chosen


def _multinomial(a, labels, ridge):
    """Without a ridge the first class is the base, as in statsmodels; else as in scikit-learn."""
    chosen = (np.unique(labels)[:, None] == labels).astype(float)
    base, columns = int(ridge == 0), a.shape[1]
    penalty, rows = ridge * (np.arange(columns) > 0), np.ascontiguousarray(a.T)

    def fg(x):
        w = np.r_[np.zeros(base * columns), x].reshape(-1, columns)
        value, slopes = _softmax_loss(w @ rows, chosen)
        return value + (penalty * w**2).sum() / 2, (slopes @ a + penalty * w)[base:].ravel()

    return Model(fg, np.zeros((len(chosen) - base) * columns))


def logistic_cancer():
    features, benign = labelled("breast_cancer")
    return _linear(with_ones(features), _binomial(benign), ridge=1.0)


def binomial_schools():
    """Pupils above the median, on the twelve main effects."""
    data = table("star98").to_numpy()
    return _linear(with_ones(data[:, 2:14]), _binomial(data[:, 0], data[:, 0] + data[:, 1]))


def multinomial_wine():
    features, cultivar = labelled("wine")
    return _multinomial(with_ones(features), cultivar, ridge=1.0)


def multinomial_party():
    data = table("anes96")
    a = with_ones(data[["logpopul", "selfLR", "age", "educ", "income"]])
    return _multinomial(a, data["PID"].to_numpy(), ridge=0.0)


def multinomial_digits():
    pixels, digit = labelled("digits")
    return _multinomial(with_ones(pixels[:600]), digit[:600], ridge=10.0)


def choice_travel():
    """McFadden's conditional logit: each traveller picks one of four modes."""
    data = table("modechoice")
    modes = data["mode"].to_numpy()[:, None] == [1, 2, 3]
    a = np.column_stack([modes, data[["ttme", "invc", "invt", "gc"]], data["hinc"] * modes[:, 0]])
    chosen = data["choice"].to_numpy().reshape(-1, 4).T

    def fg(w):
        value, slopes = _softmax_loss((a @ w).reshape(-1, 4).T, chosen)
        return value, slopes.T.ravel() @ a

    return Model(fg, np.zeros(a.shape[1]))


def poisson_visits():
    a, visits = (part[::5].copy() for part in regression_data("randhie", "mdvis"))
    constant = gammaln(visits + 1)

    def loss(z):
        mean = np.exp(z)
        return mean - visits * z + constant, mean - visits

    return _linear(a, loss)


def gamma_spending():
    """Half the deviance, with the log link."""
    a, spent = regression_data("ccard", "AVGEXP")

    def loss(z):
        ratio = spent * np.exp(-z)
        return ratio - 1 + z - np.log(spent), 1 - ratio

    return _linear(a, loss)


def probit_vote():
    a, vote = regression_data("anes96", "vote", without=["logpopul"])
    sign = 2 * vote - 1

    def loss(z):
        log_p = log_ndtr(sign * z)
        return -log_p, -sign * np.exp(-(z**2) / 2 - log_p) / np.sqrt(2 * np.pi)

    return _linear(a, loss)


def negative_binomial_bills():
    """The last variable is the dispersion, which is positive."""
    a, y = regression_data("committee", "BILLS104")

    def fg(x):
        z, r = a @ x[:-1], 1 / x[-1]
        log_sum = np.logaddexp(z, np.log(r))
        likelihood = gammaln(y + r) - gammaln(r) - gammaln(y + 1)
        likelihood += r * np.log(r) + y * z - (y + r) * log_sum
        by_r = digamma(y + r) - digamma(r) + np.log(r) + 1 - log_sum - (y + r) * np.exp(-log_sum)
        by_z = y - (y + r) * np.exp(z - log_sum)
        return -likelihood.sum(), np.r_[-by_z @ a, r**2 * by_r.sum()]

    free = np.zeros(a.shape[1])
    return Model(fg, np.r_[free, 1.0], np.r_[free - np.inf, 1e-6])


def weibull_transplants():
    """Censored days of survival, by age. The last variable is the logarithm of the shape."""
    data = table("heart")
    a, died = with_ones(data["age"]), data["censors"].to_numpy()
    log_days = np.log(data["survival"].to_numpy() + 0.5)

    def fg(x):
        shape = np.exp(x[-1])
        u = shape * (log_days - a @ x[:-1])
        hazard = np.exp(u)
        value = hazard.sum() - died @ (x[-1] + u - log_days)
        return value, np.r_[shape * (died - hazard) @ a, (hazard - died) @ u - died.sum()]

    return Model(fg, np.zeros(3))


def huber_diabetes():
    """Huber's loss with its scale as the last variable (Owen, 2007)."""
    features, y = labelled("diabetes", scaled=False)
    a, corner = with_ones(features), 1.35

    def fg(x):
        u = (a @ x[:-1] - y) / x[-1]
        held = np.clip(u, -corner, corner)
        return x[-1] * (1 + held * (2 * u - held)).sum(), np.r_[2 * held @ a, (1 - held**2).sum()]

    free = np.zeros(a.shape[1])
    return Model(fg, np.r_[free, 1.0], np.r_[free - np.inf, 1e-10])


def lasso_crime():
    """The lasso, with each slope split into a positive and a negative part."""
    a, y = regression_data("statecrime", "violent")
    split = np.column_stack([a, -a[:, 1:]])
    price = 20.0 * (np.arange(split.shape[1]) > 0)

    def fg(x):
        misfit = split @ x - y
        return misfit @ misfit / (2 * y.size) + price @ x, misfit @ split / y.size + price

    return Model(fg, np.zeros(price.size), np.where(price > 0, 0, -np.inf))
