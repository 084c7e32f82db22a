"""What each rank checks under mpiexec, against a serial run that it makes itself."""

import os
import time
from pathlib import Path

import numpy as np
import pytest
from mpi4py import MPI

import pyqn
from pyqn._bridge import team

N = 41
METHODS = {
    "m1qn3": {"method": "m1qn3"},
    "lbfgs": {},
    "bounds": {"bounds": (-0.4, 0.7)},
    "published": {"bounds": (-0.4, 0.7), "variant": "published"},
}


class Comm:
    """The world, counting its collectives. It sleeps as it waits: there may be more ranks than
    cores, and MPI's own waiting would spin."""

    def __init__(self):
        self.messages = 0
        self.Get_rank, self.Get_size = MPI.COMM_WORLD.Get_rank, MPI.COMM_WORLD.Get_size

    def wait(self, request):
        while not request.Test():
            time.sleep(1e-5)

    def Allgather(self, values, rows):
        self.messages += 1
        self.wait(MPI.COMM_WORLD.Iallgather(values, rows))

    def allgather(self, item):
        self.wait(MPI.COMM_WORLD.Ibarrier())
        return MPI.COMM_WORLD.allgather(item)


comm = Comm()
rank, last = comm.Get_rank(), comm.Get_size() - 1
# Uneven, and empty on rank 0 of three and on rank 2 of four.
cuts = [[0, N], [0, 3, N], [0, 0, 36, N], [0, 1, 8, 8, N]][last]
mine = slice(cuts[rank], cuts[rank + 1])
x0 = np.cos(np.arange(N))
weights = np.geomspace(1, 100, N)


def whole(x):
    gaps = np.diff(x)
    g = 2 * weights * (x - np.sin(weights)) + 4 * x**3 - 20 * np.diff(gaps, prepend=0, append=0)
    return weights @ (x - np.sin(weights)) ** 2 + np.sum(x**4) + 10 * gaps @ gaps, g


def sliced(x):
    padded, rows = np.zeros(N), np.empty((last + 1, N))
    padded[mine] = x
    comm.wait(MPI.COMM_WORLD.Iallgather(padded, rows))
    f, g = whole(rows.sum(axis=0))
    return f, g[mine]


def solve(fun=sliced, jac=True, **settings):
    return pyqn.minimize(fun, x0[mine], jac=jac, comm=comm, **{"maxiter": 8} | settings)


def on_call(count, action, fun=sliced):
    """`fun`, but with `action` applied to its answer in one call on the last rank."""
    calls = iter(range(1, 10**6))

    def changed(x):
        answer = fun(x)
        return action(answer) if next(calls) == count and rank == last else answer

    return changed


def raising(error):
    def action(*_):
        raise error

    return action


def everyone_raises(error, match=None):
    return pytest.raises(error, match=match) if rank == last else pytest.raises(RuntimeError)


def follows_the_serial_run(settings):
    serial = pyqn.minimize(whole, x0, jac=True, gtol=1e-3, m=4, **settings)
    result = solve(gtol=1e-3, m=4, maxiter=None, **settings)
    assert result.success
    assert (result.nit, result.nfev) == (serial.nit, serial.nfev)
    np.testing.assert_allclose(result.x, serial.x[mine], atol=1e-8)
    np.testing.assert_allclose(result.history.gnorm, serial.history.gnorm, rtol=1e-4)
    assert len(set(comm.allgather(result.history.tobytes()))) == 1
    np.testing.assert_allclose(result.hess_inv @ x0[mine], (serial.hess_inv @ x0)[mine], atol=1e-6)
    np.testing.assert_allclose(
        result.hess_inv.diagonal(), serial.hess_inv.diagonal()[mine], atol=1e-6
    )


def trouble_on_one_rank_reaches_all(settings):
    failed = solve(on_call(3, lambda answer: (np.nan, answer[1])), maxiter=3, **settings)
    same = solve(on_call(3, lambda answer: (answer[0], answer[1] * np.inf)), maxiter=3, **settings)
    assert failed.nit == same.nit == 3
    assert failed.fun == sliced(failed.x)[0]
    assert same.fun == sliced(same.x)[0]
    with everyone_raises(ZeroDivisionError):
        solve(on_call(3, raising(ZeroDivisionError)), **settings)
    with everyone_raises(ValueError, "entries"):
        solve(on_call(2, lambda answer: (answer[0], np.ones(99))), **settings)
    with everyone_raises(KeyError):
        solve(callback=raising(KeyError) if rank == last else None, **settings)
    stopped = solve(callback=raising(StopIteration) if rank == last else None, **settings)
    assert (stopped.status, stopped.nit) == (pyqn.Status.STOPPED, 1)


def a_job_that_dies_between_two_writes_resumes(name, settings):
    path = Path(f"{name}.rank{rank}")
    solve(checkpoint=name, maxfun=4, **settings)
    if rank == last:  # As if it had been killed before its last write.
        os.replace(f"{path}.previous", path)
    comm.allgather(None)
    assert pyqn.Optimizer.load(name, comm=comm).result.nfev == 3
    resumed, unbroken = solve(checkpoint=name, maxfun=6, **settings), solve(maxfun=6, **settings)
    np.testing.assert_array_equal(resumed.x, unbroken.x)
    np.testing.assert_array_equal(resumed.history, unbroken.history)


def reductions_do_not_grow_with_m(settings, most):
    for m in (2, 12):
        opt = pyqn.Optimizer(x0[mine], comm=comm, m=m, gtol=0, **settings)
        for call in range(15):
            before = comm.messages
            opt.tell(*sliced(opt.ask()))
            assert call == 0 or comm.messages - before <= most


def bad_set_up_is_refused_by_all():
    with everyone_raises(ValueError, "x0"):
        pyqn.Optimizer([np.nan if rank == last else 1.0], comm=comm)
    with everyone_raises(TypeError, "callback"):
        solve(callback=3 if rank == last else None)
    with pytest.raises(ValueError, match="empty on every rank"):
        pyqn.Optimizer([], comm=comm)
    with pytest.raises(ValueError, match="use method='lbfgs' or 'm1qn3' or 'slmqn'"):
        pyqn.Optimizer([1.0], comm=comm, method="bbvscg")
    if last:
        with pytest.raises(ValueError, match="gtol must be the same on all ranks"):
            pyqn.Optimizer([1.0], comm=comm, gtol=rank)


def the_other_features_remain(settings):
    plain = solve(**settings)
    np.testing.assert_array_equal(solve(pairs_dir=".", **settings).x, plain.x)
    separate = solve(lambda x: sliced(x)[0], lambda x: sliced(x)[1], **settings)
    np.testing.assert_array_equal(separate.x, plain.x)
    part = solve(maxiter=5, **settings)
    rest = pyqn.minimize(
        sliced, part.x, jac=True, comm=MPI.COMM_WORLD, maxiter=3, warm_start=part, **settings
    )
    np.testing.assert_allclose(rest.x, plain.x, atol=1e-10)


def the_reduction_for_many_ranks_leaves_the_users_messages_alone():
    team._FEW, own = 0, MPI.COMM_WORLD.Dup()
    inbox = own.Irecv(np.empty(99))
    for _ in range(2):
        result = pyqn.minimize(sliced, x0[mine], jac=True, comm=own, maxiter=2)
    np.testing.assert_allclose(result.x, solve(maxiter=2).x, atol=1e-12)
    assert not inbox.Test()
    inbox.Cancel()
    inbox.Wait()
    own.Free()
    pyqn.Optimizer(x0[mine], comm=MPI.COMM_WORLD)  # Its duplicate lasts until MPI ends.


for name, settings in METHODS.items():
    follows_the_serial_run(settings)
    trouble_on_one_rank_reaches_all(settings)
    a_job_that_dies_between_two_writes_resumes(name, settings)
reductions_do_not_grow_with_m(METHODS["m1qn3"], most=3)
reductions_do_not_grow_with_m(METHODS["lbfgs"], most=4)
reductions_do_not_grow_with_m(METHODS["bounds"], most=5)
bad_set_up_is_refused_by_all()
for name in ("m1qn3", "lbfgs"):
    the_other_features_remain(METHODS[name])
if last == 2:
    the_reduction_for_many_ranks_leaves_the_users_messages_alone()
print("passed")
