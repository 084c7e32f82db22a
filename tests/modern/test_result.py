"""The result: its inverse Hessian, history, printing, pickling and pictures; and progress."""

import io
import pickle
import sys
from contextlib import redirect_stdout

import matplotlib.pyplot as plt
import numpy as np
import pytest
from scipy.sparse.linalg import aslinearoperator
from support import assert_same_run, drive, every_method, rosenbrock, start

import pyqn


@every_method
@pytest.mark.parametrize("maxiter", [0, 2, 25])
def test_the_inverse_hessian_is_one_positive_definite_operator(method, maxiter):
    operator = pyqn.minimize(rosenbrock, start(7), jac=True, maxiter=maxiter, **method).hess_inv
    dense, v = operator.todense(), np.arange(14.0).reshape(7, 2)
    tolerance = {"atol": 1e-11 * np.abs(dense).max(), "rtol": 1e-9}
    assert np.linalg.eigvalsh(dense).min() > 0
    np.testing.assert_allclose(dense, dense.T, **tolerance)
    np.testing.assert_allclose(operator.diagonal(), np.diag(dense), **tolerance)
    np.testing.assert_allclose(operator @ v, dense @ v, **tolerance)
    np.testing.assert_allclose(v.T @ operator, v.T @ dense, **tolerance)
    np.testing.assert_allclose(aslinearoperator(operator).T @ v[:, 0], dense @ v[:, 0], **tolerance)
    np.testing.assert_allclose((2 * operator.T) * v, 2 * dense @ v, **tolerance)
    with pytest.raises(ValueError, match="shape"):
        operator @ np.ones(3)


def test_the_inverse_hessian_learns_a_small_quadratic():
    matrix = np.array([[4.0, 1, 0], [1, 3, 1], [0, 1, 2]])
    result = pyqn.minimize(
        lambda x: (x @ matrix @ x / 2, matrix @ x), [1, 2, 3], jac=True, omega2=0.001
    )
    np.testing.assert_allclose(result.hess_inv.todense(), np.linalg.inv(matrix), atol=0.02)


def test_a_dense_matrix_that_cannot_fit_is_refused():
    with pytest.raises(MemoryError, match="diagonal"):
        pyqn.Optimizer(np.zeros(10**6), m=1).result.hess_inv.todense()


@every_method
def test_a_result_taken_on_the_way_keeps_its_values(method):
    opt = pyqn.Optimizer(start(5), m=3, **method)
    drive(opt, rosenbrock, 8)
    early = opt.result
    x, dense = early.x.copy(), early.hess_inv.todense()
    drive(opt, rosenbrock)
    assert early.status is pyqn.Status.RUNNING
    np.testing.assert_array_equal(early.x, x)
    np.testing.assert_array_equal(early.hess_inv.todense(), dense)


@every_method
def test_results_pickle_and_print(method):
    result = pyqn.minimize(rosenbrock, start(12), jac=True, **method)
    copy = pickle.loads(pickle.dumps(result))
    assert_same_run(copy, result)
    np.testing.assert_array_equal(copy.hess_inv.todense(), result.hess_inv.todense())
    text = repr(copy)
    assert "status: CONVERGED" in text
    assert len(text.splitlines()) < 16


def test_a_result_pickles_even_if_its_inner_product_does_not():
    result = pyqn.minimize(rosenbrock, start(), jac=True, inner_product=lambda u, v: u @ v)
    copy = pickle.loads(pickle.dumps(result))
    assert_same_run(copy, result)
    with pytest.raises(ValueError, match="inner_product"):
        copy.hess_inv @ [1, 2]


@every_method
def test_the_history_has_a_row_for_each_iterate(method):
    seen = []
    result = pyqn.minimize(
        rosenbrock, start(), jac=True, **method,
        callback=lambda intermediate_result: seen.append(intermediate_result),
    )  # fmt: skip
    history = result.history
    assert tuple(history[0]) == (rosenbrock(start())[0], pytest.approx(215.6), 0, 1)
    assert history.gnorm[1:].tolist() == [np.abs(iterate.jac).max() for iterate in seen]
    assert history["nfev"][1:].tolist() == [iterate.nfev for iterate in seen]
    assert (history.step[1:] > 0).all()


@pytest.mark.parametrize(("offset", "maxiter"), [(0, 99), (-50, 99), (0, 0)])
def test_the_plot_shows_the_history(offset, maxiter):
    plt.switch_backend("agg")
    result = pyqn.minimize(lambda x: rosenbrock(x)[0] + offset, start(), maxiter=maxiter)
    figure = result.plot()
    figure.savefig(io.BytesIO(), format="png", dpi=30)
    np.testing.assert_array_equal(figure.axes[1].lines[0].get_ydata(), result.history.gnorm)
    plt.close(figure)


class Terminal(io.StringIO):
    def isatty(self):
        return True


@every_method
def test_progress_in_a_log(method):
    with redirect_stdout(io.StringIO()) as log:
        result = pyqn.minimize(rosenbrock, start(), jac=True, progress=True, **method)
    _, *rows, last = log.getvalue().splitlines()
    assert [float(row.split()[2]) for row in rows] == pytest.approx(result.history.f)
    assert last == result.message


def test_progress_on_a_terminal():
    with redirect_stdout(Terminal()) as screen:
        result = pyqn.minimize(rosenbrock, start(), jac=True, progress=True)
    assert "\rlbfgs 100%" in screen.getvalue()
    assert screen.getvalue().endswith(result.message + "\n")


def test_a_missing_extra_is_named_or_done_without(monkeypatch):
    result = pyqn.minimize(rosenbrock, start(), jac=True)
    for module in ("matplotlib.pyplot", "tqdm.auto"):
        monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ImportError, match=r"matplotlib.*'plot'"):
        result.plot()
    with redirect_stdout(Terminal()) as screen:
        pyqn.minimize(rosenbrock, start(), jac=True, progress=True)
    assert len(screen.getvalue().splitlines()) == len(result.history) + 2


@pytest.mark.parametrize("scaling", ["diagonal", "scalar"])
def test_the_diagonal_under_weights_takes_no_product_for_each_variable(scaling, monkeypatch):
    settings = {"inner_product": np.geomspace(0.1, 30, 7), "scaling": scaling, "maxiter": 9, "m": 4}
    operator = pyqn.minimize(rosenbrock, start(7), jac=True, **settings).hess_inv
    expected = np.diag(operator.todense())
    monkeypatch.setattr(operator, "_apply", None)
    np.testing.assert_allclose(operator.diagonal(), expected, rtol=1e-9)
