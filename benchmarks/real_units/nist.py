"""NIST's 27 certified nonlinear regressions. nist.json holds their data, and names its source."""

import json
from functools import cache
from pathlib import Path

import numpy as np
from numpy import arctan, cos, exp, pi, sin

from .problem import Problem


def _ratio(b, x, k):
    return np.polyval(b[:k][::-1], x) / (1 + x * np.polyval(b[k:][::-1], x))


def _wave(period, c, s, x):
    return c * cos(2 * pi * x / period) + s * sin(2 * pi * x / period)


def _peaks(b, x):
    return sum(b[k] * exp(-(((x - b[k + 1]) / b[k + 2]) ** 2)) for k in (2, 5))


MODELS = {
    "Bennett5": lambda b, x: b[0] * (b[1] + x) ** (-1 / b[2]),
    "BoxBOD Misra1a": lambda b, x: b[0] * (1 - exp(-b[1] * x)),
    "Chwirut1 Chwirut2": lambda b, x: exp(-b[0] * x) / (b[1] + b[2] * x),
    "DanWood": lambda b, x: b[0] * x ** b[1],
    "ENSO": lambda b, x: b[0] + _wave(12, *b[1:3], x) + _wave(*b[3:6], x) + _wave(*b[6:], x),
    "Eckerle4": lambda b, x: b[0] / b[1] * exp(-(((x - b[2]) / b[1]) ** 2) / 2),
    "Gauss1 Gauss2 Gauss3": lambda b, x: b[0] * exp(-b[1] * x) + _peaks(b, x),
    "Hahn1 Thurber": lambda b, x: _ratio(b, x, 4),
    "Kirby2": lambda b, x: _ratio(b, x, 3),
    "Lanczos1 Lanczos2 Lanczos3": lambda b, x: sum(b[k] * exp(-b[k + 1] * x) for k in (0, 2, 4)),
    "MGH09": lambda b, x: b[0] * (x * x + x * b[1]) / (x * x + x * b[2] + b[3]),
    "MGH10": lambda b, x: b[0] * exp(b[1] / (x + b[2])),
    "MGH17": lambda b, x: b[0] + b[1] * exp(-x * b[3]) + b[2] * exp(-x * b[4]),
    "Misra1b": lambda b, x: b[0] * (1 - (1 + b[1] * x / 2) ** -2),
    "Misra1c": lambda b, x: b[0] * (1 - (1 + 2 * b[1] * x) ** -0.5),
    "Misra1d": lambda b, x: b[0] * b[1] * x / (1 + b[1] * x),
    "Nelson": lambda b, t, x: b[0] - b[1] * t * exp(-b[2] * x),
    "Rat42": lambda b, x: b[0] / (1 + exp(b[1] - b[2] * x)),
    "Rat43": lambda b, x: b[0] / (1 + exp(b[1] - b[2] * x)) ** (1 / b[3]),
    "Roszman1": lambda b, x: b[0] - b[1] * x - arctan(b[2] / (x - b[3])) / pi,
}


def _regression(model, xs, y):
    def f(b):
        e = model(b, *xs) - y
        return e @ e

    def fg(b):  # Complex steps give the gradient to full precision.
        e, h = model(b, *xs) - y, 1e-30 * (abs(b) + 1e-100)
        return e @ e, np.array([2 * e @ model(b + 1j * step, *xs).imag for step in np.diag(h)]) / h

    return f, fg


@cache
def certificates():
    return json.loads(Path(__file__).with_name("nist.json").read_text())["problems"]


def regressions():
    """Each from both of NIST's starts, named like "Misra1a/2"."""
    problems = []
    for names, model in MODELS.items():
        for name in names.split():
            given = certificates()[name]
            y = np.log(given["y"]) if name == "Nelson" else np.array(given["y"])
            f, fg = _regression(model, np.array(given["x"]), y)
            # Lanczos1 fits its data to rounding, where no relative tolerance can be met.
            tolerance = max(1e-4 * given["rss"], 1e-14 * y @ y)
            for k, start in enumerate(given["starts"], 1):
                problems.append(
                    Problem(f"{name}/{k}", f, fg, np.array(start), given["rss"], tolerance)
                )
    return problems
