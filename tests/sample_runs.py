"""The runs in long_runs/samples/format-*-settings, and the program that saves them.

    python sample_runs.py FOLDER && mpiexec -n 2 python sample_runs.py FOLDER ranks

It uses public names only. Beside the files it records what the release that wrote them did next.
"""

import json
import pickle
import subprocess
import sys
import tempfile
import zipfile
import zlib
from contextlib import chdir
from pathlib import Path

import numpy as np

import pyqn

X0 = np.array([[-1.2, 1.0], [-1.0, 0.8]])
BOX = (-1.3, np.array([[0.9, 2.0], [2.0, np.inf]]))
KINDS = {
    "m1qn3": {"method": "m1qn3"},
    "exact": {"method": "m1qn3", "arithmetic": "exact"},
    "slmqn": {"method": "slmqn", "bounds": BOX},
    "published": {"method": "slmqn", "variant": "published", "bounds": BOX},
    "bbvscg": {"method": "bbvscg"},
    "e04dgf": {"method": "e04dgf"},
}
SETTINGS = KINDS | {
    "default": {},
    "default-bounds": {"bounds": BOX},
    "slmqn-free": {"method": "slmqn"},
    "slmqn-one-box": {"bounds": (-1.3, 0.9)},
    "published-free": {"method": "slmqn", "variant": "published"},
    "bbvscg-no-pairs": {"method": "bbvscg", "m": 0},
    "scalar": {"scaling": "scalar"},
    "scalar-exact": {"scaling": "scalar", "arithmetic": "exact"},
    "omega2": {"omega2": 0.3},
    "limits": {"gtol": 1e-7, "ftol": 1e-15, "maxiter": 900, "maxfun": 2000, "maxls": 12},
    "float32": {"pairs_dtype": "float32"},
    "float32-exact": {"pairs_dtype": "float32", "arithmetic": "exact"},
    "disk": {"pairs_dir": "."},
    "disk-exact": {"pairs_dir": ".", "arithmetic": "exact"},
    "weights": {"inner_product": [2.0] * 4},
    "product": {"inner_product": np.vdot},
    "basis": {"inner_product": np.vdot, "ctonb": np.negative, "ctcab": np.negative},
    **{f"df1-{name}": settings | {"df1": 3.0} for name, settings in KINDS.items()},
    # Since format 2.
    "max-step": {"max_step": np.array([[0.9, 0.8], [np.inf, 0.7]]), "bounds": BOX},
    "lbfgs-scalar": {"method": "lbfgs", "scaling": "scalar"},
    "lbfgs-float32": {"method": "lbfgs", "pairs_dtype": "float32", "bounds": BOX},
    "lbfgs-disk": {"method": "lbfgs", "pairs_dir": "."},
    "m1qn3-float32": {"method": "m1qn3", "pairs_dtype": "float32"},
}
NOT_SAVED = ("pairs_dir", "inner_product", "ctonb", "ctcab")
DIFFERENCES = {
    f"{stage}{suffix}": {"jac": jac, "gtol": 1e-7, **more}
    for stage, jac in {"forward": None, "sharpened": None, "3-point": "3-point"}.items()
    for suffix, more in {"": {}, "-bounds": {"bounds": BOX}}.items()
}
COMMANDS = {"command": [], "command-bounds": ["--upper", "upper.txt", "--m", "3"]}
RANKS = {
    "ranks-default": {},
    "ranks-m1qn3": {"method": "m1qn3"},
    "ranks-slmqn": {"bounds": (-1.3, 0.9)},
    "ranks-published": {"bounds": (-1.3, 0.9), "variant": "published"},
}


def rosenbrock(x):
    v = x.ravel()
    a, b = v[1:] - v[:-1] ** 2, 1 - v[:-1]
    g = np.r_[-400 * a * v[:-1] - 2 * b, 0] + np.r_[0, 200 * a]
    return sum((100 * a * a + b * b).tolist()), g


def objective(name):
    """The function of a run, with its gradient in the run's inner product."""

    def fun(x):
        f, g = rosenbrock(x)
        if name.startswith("anchored"):  # Rounding errors that let f rise near the minimum.
            f += 1e6 + 2e-8 * zlib.crc32(x.astype("<f8").tobytes()) / 2**32
        return f, g / 2 if name == "weights" else g

    return fun


def header(path):
    with zipfile.ZipFile(path) as archive:
        return json.loads(archive.read("header.json"))


def facts(result):
    return {
        **{name: result[name] for name in ("fun", "nit", "nfev", "njev", "method")},
        "status": result.status.name,
        "x": result.x.tolist(),
        "jac": result.jac.tolist(),
        "history": result.history.tolist(),
        "hess_inv": (result.hess_inv @ np.ones(result.x.size)).tolist(),
    }


def sequel(opt, fun):
    """How a run stands, the next points that it asks for, and where it ends."""
    record = facts(opt.result) | {"points": []}
    while not opt.done:
        record["points"].append(opt.ask().tolist())
        opt.tell(*fun(opt.ask()))
    del record["points"][4:]
    return record | {"end": {"fun": opt.result.fun, "status": opt.result.status.name}}


def into_a_search(opt, fun):
    """Go on until the memory has wrapped round, and the last trial was refused."""
    while True:
        before = opt.result.nit
        opt.tell(*fun(opt.ask()))
        if 4 <= before == opt.result.nit:
            return opt


def optimizers(folder):
    def new(settings):
        return pyqn.Optimizer(X0, **{"m": 3} | settings)

    for name, settings in SETTINGS.items():
        yield name, into_a_search(new(settings), objective(name))
    earlier = pyqn.minimize(rosenbrock, X0, jac=True, m=3, maxiter=6)
    yield "warm-unborn", new({"warm_start": earlier})
    yield "warm", into_a_search(new({"warm_start": earlier}), rosenbrock)
    for name, settings in KINDS.items():
        yield f"unborn-{name}", new(settings)
        opt = new(settings)
        while not opt.done:
            opt.tell(*rosenbrock(opt.ask()))
        yield f"finished-{name}", opt
        opt = into_a_search(new(settings), rosenbrock)
        while not opt.done:
            opt.tell(np.nan)
        yield f"down-{name}", opt
        opt = new(settings)
        opt.tell(np.nan)
        yield f"stillborn-{name}", opt
        opt, path = new(settings | {"bounds": None}), folder / "scratch"
        while not opt.done:
            opt.tell(*objective("anchored")(opt.ask()))
            opt.save(path)
            if header(path)["anchored"] and opt.result.history.f[-1] < header(path)["tally"]["f"]:
                yield f"anchored-{name}", opt
                break
        path.unlink()


def save_optimizers(folder):
    records, pickles = {}, {}
    for name, opt in optimizers(folder):
        opt.save(folder / f"{name}.pyqn")
        pickles[name] = opt, opt.result
        pickles[name] = pickle.dumps(pickles[name], protocol=4)
        records[name] = sequel(opt, objective(name))
    (folder / "pickles.pickle").write_bytes(pickle.dumps(pickles, protocol=4))
    return records


def save_differences(folder):
    records = {}
    for name, settings in DIFFERENCES.items():
        path = folder / f"{name}.pyqn"
        for maxfun in range(40, 2000):
            result = pyqn.minimize(
                lambda x: rosenbrock(x)[0], X0, maxfun=maxfun, checkpoint=path, **settings
            )
            if "sharpened" not in name or has_sharpened(header(path)):
                break
        records[name] = facts(result)
    return records


def has_sharpened(saved):
    """Whether the differences have become central. Formats differ in where they say so."""
    return '"central": true' in json.dumps(saved)


def command(*arguments):
    line = [sys.executable, "-P", "-m", "pyqn", *map(str, arguments), "--x-out", "x.txt"]
    subprocess.run(line, check=True, capture_output=True)


def save_commands(folder):
    records = {}
    for name, options in COMMANDS.items():
        path = folder / f"{name}.pyqn"
        with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
            np.savetxt("x0.txt", X0.ravel())
            np.savetxt("upper.txt", BOX[1].ravel())
            command("start", path, "--x0", "x0.txt", *options)
            for _ in range(6):
                f, g = rosenbrock(np.loadtxt("x.txt"))
                np.savetxt("f.txt", [f])
                np.savetxt("g.txt", g)
                command("step", path, "--f", "f.txt", "--g", "g.txt")
        records[name] = sequel(pyqn.Optimizer.load(path), rosenbrock)
    return records


def sliced(comm):
    """This rank's share of X0, and of Rosenbrock's function."""
    mine = slice(0, 1) if comm.rank == 0 else slice(1, None)

    def fun(x):
        f, g = rosenbrock(np.concatenate(comm.allgather(x)))
        return f, g[mine]

    return X0.ravel()[mine], fun


def save_ranks(folder):
    from mpi4py import MPI

    comm = MPI.COMM_WORLD
    x0, fun = sliced(comm)
    records = {}
    for name, settings in RANKS.items():
        opt = into_a_search(pyqn.Optimizer(x0, m=3, comm=comm, **settings), fun)
        opt.save(folder / name)
        records[name] = sequel(opt, fun)
    write(folder / f"rank{comm.rank}.json", records)


def write(path, records):
    lines = (f"{json.dumps(name)}: {json.dumps(record)}" for name, record in records.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    target = Path(sys.argv[1]).resolve()
    if sys.argv[2:] == ["ranks"]:
        save_ranks(target)
    else:
        target.mkdir()
        write(target / "runs.json", save_optimizers(target) | save_commands(target))
        write(target / "differences.json", save_differences(target))
