"""S2MPJ's problems, evaluated on arrays.

A problem is a sum of group functions, each of a linear form plus weighted element functions. S2MPJ
calls one such function at a time. Here its own code for each type of function runs once, on all
the elements or groups of that type, which is some hundred times faster.
"""

import importlib
import importlib.util
import inspect
import pickle
import re
import sys
import textwrap
from collections import defaultdict
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from scipy import sparse

# Importing optiprofiler itself would take seconds.
FOLDER = Path(importlib.util.find_spec("optiprofiler").origin).parent / "problem_libs" / "s2mpj"
CACHE = Path(__file__).resolve().parents[2] / "build" / "cutest"


def build(name, arguments):
    """S2MPJ's own object. Some take seconds to set up, so they are kept on disk."""
    folders = str(FOLDER / "src"), str(FOLDER / "src" / "python_problems")
    sys.path += [folder for folder in folders if folder not in sys.path]
    path = CACHE / "problems" / "-".join([name, *map(str, arguments)])
    if path.exists():
        return pickle.loads(path.read_bytes())
    source = getattr(importlib.import_module(name), name)(*arguments)
    source.getglobs()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(pickle.dumps(source))
    return source


class Objective:
    """`source.fgx`, on arrays. A call raises ValueError if a function branches on its variables."""

    def __init__(self, source):
        n, groups = source.n, [int(i) for i in getattr(source, "objgrps", ())]
        self._quadratic = sparse.csr_array(source.H) if hasattr(source, "H") else None
        self._constant = np.array([_number(_entry(source, "gconst", i, 0)) for i in groups])
        scale = np.array([_number(_entry(source, "gscale", i, 1)) for i in groups])
        self._scale = np.where(abs(scale) > 1e-15, scale, 1.0)

        # Each row of `_terms` makes a group's argument from x followed by the elements' values.
        count = len(getattr(source, "elftype", ()))
        terms = sparse.coo_array(getattr(source, "A", (0, 0)))
        rows, columns, weights = list(terms.row), list(terms.col), list(terms.data)
        element_types, group_types = defaultdict(set), defaultdict(list)
        for place, i in enumerate(groups):
            group_types[_entry(source, "grftype", i, "TRIVIAL")].append(place)
            given = _entry(source, "grelw", i, None)
            for k, element in enumerate(map(int, _entry(source, "grelt", i, ()))):
                element_types[source.elftype[element]].add(element)
                rows.append(i)
                columns.append(n + element)
                weights.append(1.0 if given is None else given[k])
        shape = max([0, *rows, *groups]) + 1, n + count
        self._terms = sparse.csr_array((weights, (rows, columns)), shape, float)[groups]
        self._transposed = self._terms.T.tocsr()

        self._elements = []
        for kind, members in element_types.items():
            members = sorted(members)
            variables = np.array([list(source.elvar[i]) for i in members], int).T
            function = _on_arrays(source, kind, "elpar", members)
            self._elements.append((function, n + np.array(members), variables))
        self._groups = [
            (_on_arrays(source, kind, "grpar", [groups[p] for p in places]), np.array(places))
            for kind, places in group_types.items()
            if kind != "TRIVIAL"
        ]

    def __call__(self, x):
        n = x.size
        inputs = np.zeros(self._terms.shape[1])
        inputs[:n] = x
        partials = []
        for function, places, variables in self._elements:
            inputs[places], partial = function(x[variables])
            partials.append(partial)
        values = self._terms @ inputs - self._constant
        slopes = np.ones(values.size)
        for function, places in self._groups:
            values[places], slopes[places] = function(values[places])
        f = (values / self._scale).sum()
        adjoint = self._transposed @ (slopes / self._scale)
        g = adjoint[:n]
        for (_, places, variables), partial in zip(self._elements, partials, strict=True):
            g += np.bincount(variables.ravel(), (adjoint[places] * partial).ravel(), n)
        if self._quadratic is not None:
            product = self._quadratic @ x
            f, g = f + 0.5 * (x * product).sum(), g + product
        return float(f), g


def _on_arrays(source, kind, parameters, members):
    """The function `kind` of `source`, with a last axis that runs over `members`."""
    code = textwrap.dedent(inspect.getsource(getattr(source, kind)))
    code = re.sub(r"@staticmethod|import numpy as np", "", code)
    code = re.sub(r"EV_\[(\d+),0\]", r"EV_[\1]", code)
    code = re.sub(r"np\.zeros\((\w+)\)", rf"np.zeros((\1, {len(members)}))", code)
    code = re.sub(r"try:\s+(dim = len\(IV_\))\s+except:\s+(dim = len\(EV_\))", _dimension, code)
    scope = {"np": np, "to_scalar": lambda row: row[0]}
    exec(code, scope)
    holder = SimpleNamespace(**vars(source))
    stacked = np.array([list(_entry(source, parameters, i, ())) for i in members], float)
    setattr(holder, parameters, [np.ascontiguousarray(stacked.T)])
    function = scope[kind]
    return lambda argument: function(holder, 2, argument, 0)


def _dimension(match):
    """Decide once what S2MPJ finds out by an exception at every call."""
    return match[1] if "IV_ =" in match.string else match[2]


def _entry(source, name, index, default):
    entries = getattr(source, name, ())
    return entries[index] if index < len(entries) and entries[index] is not None else default


def _number(value):
    return float(np.asarray(value).item())
