"""Which method runs, and what a resumed run keeps of its settings."""

import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest
from sample_runs import X0
from support import METHODS, Recorder, assert_same_run, drive, every_method, rosenbrock, start

import pyqn
from pyqn.methods import choose


@pytest.mark.parametrize(
    ("settings", "name"),
    [
        ({}, "lbfgs"),
        ({"bounds": (-2, 2)}, "lbfgs"),
        ({"pairs_dtype": "float32"}, "lbfgs"),
        ({"scaling": "scalar"}, "m1qn3"),
        ({"scaling": "scalar", "bounds": (-2, 2)}, "lbfgs"),
        ({"scaling": "scalar", "max_step": 1}, "lbfgs"),
        ({"arithmetic": "exact"}, "m1qn3"),
        ({"omega2": 0.5}, "m1qn3"),
        ({"inner_product": [1, 2]}, "m1qn3"),
        ({"variant": "published"}, "slmqn"),
        ({"scaling": "scalar", "method": "LBFGS"}, "lbfgs"),
        ({"arithmetic": None}, "lbfgs"),
    ],
)
def test_a_setting_may_imply_the_method(settings, name):
    assert pyqn.Optimizer(start(), **settings).result.method == name


def test_slmqn_without_its_published_variant_is_the_default_method(tmp_path):
    settings = {"jac": True, "checkpoint": tmp_path / "run"}
    assert (
        pyqn.minimize(rosenbrock, start(), method="slmqn", maxfun=9, **settings).method == "slmqn"
    )
    resumed = pyqn.minimize(rosenbrock, start(), method="lbfgs", **settings)
    assert_same_run(resumed, pyqn.minimize(rosenbrock, start(), jac=True))


@every_method
def test_a_checkpoint_supplies_the_method_and_its_settings(method, tmp_path):
    settings = {"m": 2, "maxls": 15, "df1": 3.0, **method}
    pyqn.minimize(rosenbrock, start(), jac=True, maxfun=9, checkpoint=tmp_path / "run", **settings)
    resumed = pyqn.minimize(rosenbrock, start(), jac=True, maxfun=20, checkpoint=tmp_path / "run")
    assert resumed.method == method["method"]
    assert_same_run(resumed, pyqn.minimize(rosenbrock, start(), jac=True, maxfun=20, **settings))


@pytest.mark.parametrize("name", ["m1qn3", "bbvscg"])
def test_a_run_of_format_1_keeps_its_rule_for_stopping(name, tmp_path):
    """Its 1e-5 is absolute, also after it has been saved again."""
    sample = Path(__file__).parents[1] / f"long_runs/samples/format-1-settings/unborn-{name}.pyqn"
    path = shutil.copy(sample, tmp_path)
    pyqn.Optimizer.load(path).save(path)
    result = pyqn.minimize(lambda x: (1e-9 * x.sum(), 1e-9 + 0 * x), X0, jac=True, checkpoint=path)
    assert (result.status, result.nfev) == (pyqn.Status.CONVERGED, 1)


@pytest.mark.parametrize("method", [None, "m1qn3"])
@pytest.mark.parametrize("earlier", ["lbfgs", "m1qn3"])
def test_a_warm_start_passes_between_methods(method, earlier):
    weights = np.geomspace(1, 1e4, 6)

    def fun(x):
        return weights @ (x - 1) ** 2, 2 * weights * (x - 1)

    first = pyqn.minimize(fun, np.zeros(6), jac=True, method=earlier)
    warm, cold = (
        pyqn.minimize(fun, np.full(6, 3.0), jac=True, method=method, gtol=1e-3, warm_start=w)
        for w in (first, None)
    )
    assert warm.success
    assert warm.nfev < cold.nfev


@pytest.mark.parametrize("limit", [0.05, [[0.02, np.inf], [0.3, 0.1]]])
def test_max_step_is_kept_by_files_and_pickles(limit, tmp_path):
    path, whole, rest = tmp_path / "run", Recorder(rosenbrock), Recorder(rosenbrock)
    pyqn.minimize(whole, X0, jac=True, max_step=limit, maxfun=12)
    opt = pyqn.Optimizer(X0, max_step=limit, maxfun=12, checkpoint=path)
    drive(opt, rosenbrock, 5)
    for twin in pyqn.Optimizer.load(path), pickle.loads(pickle.dumps(opt)):
        np.testing.assert_array_equal(drive(twin, rosenbrock), whole.points[5:])
    with pytest.raises(pyqn.CheckpointError, match="max_step"):
        pyqn.Optimizer.load(path, max_step=np.multiply(limit, 2))
    pyqn.minimize(rest, X0, jac=True, maxfun=12, checkpoint=path)
    np.testing.assert_array_equal(rest.points, whole.points[5:])


@pytest.mark.parametrize("limit", [0, -1, np.nan, [1, 0], [1, 1, 1], "far", True, 1j])
def test_a_bad_max_step_is_named(limit):
    with pytest.raises((ValueError, TypeError), match="max_step"):
        pyqn.Optimizer(start(), max_step=limit)


def test_max_step_belongs_to_the_default_method():
    with pytest.raises(ValueError, match="max_step is a setting of method='lbfgs'"):
        pyqn.Optimizer(start(), method="m1qn3", max_step=1)


def test_the_published_variant_is_named_when_it_is_what_refuses():
    with pytest.raises(ValueError, match="variant='published' takes no max_step"):
        pyqn.Optimizer(start(), method="slmqn", variant="published", max_step=1)


def test_the_table_in_the_manual_says_what_each_method_takes():
    page = (Path(__file__).parents[2] / "docs/choosing.md").read_text(encoding="utf-8")
    rows = [line.split("|")[1:-1] for line in page.splitlines() if line.startswith("| `")]
    columns = "lbfgs", "m1qn3", "slmqn-published", "bbvscg", "e04dgf"
    assert len(rows) > 5
    for column, name in enumerate(columns, 1):
        adapter = choose(METHODS[name]["method"], None, METHODS[name], bounded=False)[1]
        for row in rows:
            for setting in row[0].split("`")[1::2]:
                assert (setting in adapter.takes) == (row[column].strip() == "yes"), (name, setting)
