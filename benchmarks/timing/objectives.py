"""A cheap objective on which every solver keeps iterating, with a clock in it."""

from time import perf_counter

import numpy as np


class Chain:
    """½xᵀAx − bᵀx from x = 0, where A is the second difference: a string under a random load.

    Its condition grows as n², and no diagonal scaling helps. It allocates nothing, so the memory
    that a run takes is the solver's.
    """

    def __init__(self, n, bounded=False):
        rng = np.random.default_rng(n)
        self.n, self.load, self.lower, self.upper = n, rng.standard_normal(n), None, None
        if bounded:
            # A third of the variables are pressed hard against a bound, in stretches of random
            # length. The free stretches between them are long enough to converge slowly.
            pressed = np.cumsum(rng.random(n) < 0.005) % 3 == 0
            self.load[pressed] = -1e3
            self.lower, self.upper = np.where(pressed, 0.0, -1e9), np.full(n, 1e9)
        self.gradient = np.full(n, np.nan)
        self.stamps = []

    def __call__(self, x):
        began = perf_counter()
        g = np.add(x, x, out=self.gradient)
        g -= self.load
        g[1:] -= x[:-1]
        g[:-1] -= x[1:]
        f = float(np.einsum("i,i", x, g) - np.einsum("i,i", x, self.load)) / 2
        answer = f, g
        self.stamps.append((began, perf_counter()))
        return answer


def rosenbrock(x):
    a, b = x.tolist()
    r = b - a * a
    return 100 * r * r + (1 - a) ** 2, np.array([-400 * a * r - 2 * (1 - a), 200 * r])
