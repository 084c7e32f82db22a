"""Inverse problems. Their observations are simulated from a known truth, with seeded noise."""

import numpy as np

from .common import Model, labelled, table


def _blur(side, width):
    weights = np.exp(-(np.subtract.outer(np.arange(side), np.arange(side)) ** 2) / (2 * width**2))
    weights[weights < 1e-12] = 0
    return weights / weights.sum(1, keepdims=True)


def _edges(image, potential):
    """The sum of a potential over the steps between neighbours, and its gradient."""
    value, gradient = 0.0, np.zeros_like(image)
    for pixels, into in ((image, gradient), (image.T, gradient.T)):
        values, slopes = potential(pixels[1:] - pixels[:-1])
        value += values.sum()
        into[1:] += slopes
        into[:-1] -= slopes
    return value, gradient


def deconvolution_photons():
    """A page of 36 digits from counts of photons. Much of it is dark, and ends on the bound."""
    truth = 50 * labelled("digits")[0][:36].reshape(6, 6, 8, 8).swapaxes(1, 2).reshape(48, 48)
    blur, background = _blur(48, 1.0), 2.0
    counts = np.random.default_rng(0).poisson(blur @ truth @ blur.T + background)

    def fg(x):
        image = x.reshape(truth.shape)
        mean = blur @ image @ blur.T + background
        misfit = (mean - counts - counts * np.log(mean / np.maximum(counts, 1))).sum()
        rough, by_rough = _edges(image, lambda step: (1e-6 * step**2, 2e-6 * step))
        return misfit + rough, (blur.T @ (1 - counts / mean) @ blur + by_rough).ravel()

    return Model(fg, np.full(truth.size, counts.mean()), 0.0)


def deconvolution_photograph():
    """Grey levels of 0 to 255, with a smoothed total variation, from the blurred picture."""
    from sklearn.datasets import load_sample_image

    truth = load_sample_image("china.jpg")[150:214, 150:214].mean(2)
    blur = _blur(64, 1.5)
    seen = blur @ truth @ blur.T + 2 * np.random.default_rng(0).standard_normal(truth.shape)

    def variation(step):
        length = np.sqrt(1 + step**2)
        return 0.1 * length, 0.1 * step / length

    def fg(x):
        image = x.reshape(truth.shape)
        e = blur @ image @ blur.T - seen
        rough, by_rough = _edges(image, variation)
        return np.vdot(e, e) / 2 + rough, (blur.T @ e @ blur + by_rough).ravel()

    return Model(fg, seen.ravel())


def assimilation_lorenz():
    """4D-Var for the first state of Lorenz's model of 1996, with half its 40 variables seen."""
    n, steps, dt, rng = 40, 24, 0.01, np.random.default_rng(0)
    ahead, behind, two_ahead, two_behind = ((np.arange(n) + k) % n for k in (1, -1, 2, -2))

    def forecast(x, count):
        path = [x]
        for _ in range(count):
            path.append(x := x + dt * ((x[ahead] - x[two_behind]) * x[behind] - x + 8))
        return np.array(path)

    truth = forecast(8 + rng.standard_normal(n), 200)[-1]
    weights = 4.0 * np.outer(np.arange(steps + 1) % 6 == 0, np.arange(n) % 2)
    seen = forecast(truth, steps) + 0.5 * rng.standard_normal(weights.shape)
    background = truth + rng.standard_normal(n)

    def fg(x):
        path = forecast(x, steps)
        pulls = weights * (path - seen)
        adjoint = pulls[-1]
        for state, pull in zip(path[-2::-1], pulls[-2::-1], strict=True):
            carried, sheared = adjoint * state[behind], adjoint * (state[ahead] - state[two_behind])
            change = carried[behind] - carried[two_ahead] + sheared[ahead] - adjoint
            adjoint = adjoint + dt * change + pull
        e = x - background
        return (np.vdot(pulls, path - seen) + e @ e) / 2, adjoint + e

    return Model(fg, background)


def assimilation_channel():
    """4D-Var for a ring of water: its first temperature in kelvins, and its heating in W/m²."""
    n, days, rng = 120, 20, np.random.default_rng(0)
    day = sum(share * np.roll(np.eye(n), k, axis=0) for k, share in ((1, 0.2), (2, 0.6), (3, 0.2)))
    warming = 86400 / (4.1e6 * 50)  # Kelvins a day for 1 W/m², in a layer of 50 m.
    record = table("elnino").to_numpy()[:10, 1:].ravel()
    truth = np.r_[273.15 + record, 80 * np.sin(4 * np.pi * np.arange(n) / n)]
    buoys = rng.random((days, n)) < 0.15

    def forecast(x):
        path = [x[:n]]
        for _ in range(days):
            path.append(day @ path[-1] + warming * x[n:])
        return np.array(path[1:])

    seen = forecast(truth) + 0.1 * rng.standard_normal(buoys.shape)
    background, spread = np.repeat([297.0, 0.0], n), np.repeat([2.0, 50.0], n)

    def fg(x):
        e, departure = buoys * (forecast(x) - seen) / 0.1, (x - background) / spread
        adjoint, by_heating = np.zeros(n), np.zeros(n)
        for misfit in e[::-1]:
            adjoint = adjoint + misfit / 0.1
            by_heating += warming * adjoint
            adjoint = adjoint @ day
        value = (np.vdot(e, e) + departure @ departure) / 2
        return value, np.r_[adjoint, by_heating] + departure / spread

    return Model(fg, background)
