"""M1QN3 with a simulator in the style of its manual.

Fit a smooth curve x to noisy data z by minimising

    sum(log(cosh(x - z))) + weight/2 * sum(diff(x)**2),

in two legs, the second of which restarts warm from the first.
"""

import numpy as np

import pyqn


def simul(indic, n, x, f, g, izs, rzs, dzs):
    if indic[0] == 1:
        print(f"f = {f[0]:.6f}")
        return
    miss, rise = x - dzs["z"], np.diff(x)
    f[0] = np.sum(np.logaddexp(miss, -miss) - np.log(2)) + dzs["weight"] / 2 * (rise @ rise)
    g[:] = np.tanh(miss)
    g[1:] += dzs["weight"] * rise
    g[:-1] -= dzs["weight"] * rise


truth = np.sin(np.linspace(0, 2 * np.pi, 1000))
data = {"z": truth + np.random.default_rng(0).laplace(0, 0.3, truth.size), "weight": 200.0}

# imode: diagonal scaling, a cold start, and a call with indic = 1 every 20 iterations.
first = pyqn.m1qn3(simul, data["z"], m=5, df1=1e3, epsg=1e-7, niter=50, imode=(0, 0, 20), dzs=data)
print(f"omode {first.omode} after {first.niter} iterations; restarting warm")

out = pyqn.m1qn3(
    simul,
    first.x,
    first.f,
    first.g,
    epsg=1e-7 / first.epsg,
    imode=(0, 1, 20),
    iz=first.iz,
    dz=first.dz,
    dzs=data,
)
print(f"omode {out.omode} after {out.niter} more iterations, f = {out.f:.6f}")
print(f"error of the data {np.std(data['z'] - truth):.3f}, of the fit {np.std(out.x - truth):.3f}")
