"""The Fortran routines that fortran/core.pyf exposes. Arrays are changed in place."""

import numpy as np
from numpy.typing import NDArray

from ._input.arrays import Integers, Vector

# fortran/common
def sup_norm(v: Vector) -> float: ...
def hold_traps() -> Integers: ...
def release_traps(saved: Integers) -> None: ...
def best_isa() -> int: ...
def point(x0: Vector, t: float, d: Vector, x: Vector) -> None: ...

# fortran/methods/m1qn3
def m1qn3_init(iv: Integers, rv: Vector) -> None: ...
def m1qn3_run(iv: Integers, rv: Vector, w: Vector, f: Vector, g: Vector, x: Vector) -> None: ...
def m1qn3_tell_exact(
    iv: Integers, rv: Vector, w: Vector, f: float, g: Vector, x: Vector
) -> tuple[int, int, float, float, float, float]: ...
def m1qn3_tell_fast(
    iv: Integers, rv: Vector, w: Vector, f: float, g: Vector, x: Vector
) -> tuple[int, int, float, float, float, float]: ...

# fortran/classic/m1qn3
def m1qn3_setup(
    n: int,
    m: int,
    outside: int,
    ndz: int,
    dxmin: float,
    df1: float,
    epsg: float,
    omega2: float,
    normtype: str,
    imode: list[int],
    niter: int,
    nsim: int,
    iz: list[int],
    iv: Integers,
    rv: Vector,
) -> bytes: ...
def m1qn3_advance(
    impres: int,
    every: int,
    indic: NDArray[np.intc],
    iv: Integers,
    rv: Vector,
    w: Vector,
    f: Vector,
    g: Vector,
    x: Vector,
) -> None: ...
def m1qn3_log(n: int, impres: int, f: Vector, iv: Integers, rv: Vector, w: Vector) -> bytes: ...
def m1qn3_ring(n: int, iv: Integers) -> Integers: ...
def mlis3_setup(
    d: Vector,
    t: float,
    dxmin: float,
    tmax: float,
    omega1: float,
    omega2: float,
    nsim: int,
    iv: Integers,
    rv: Vector,
    w: Vector,
) -> bytes: ...
def mlis3_step(iv: Integers, rv: Vector) -> float: ...
def euclid(u: Vector, v: Vector) -> float: ...

# fortran/methods/slmqn
def slmqn_published_advance(
    x: Vector,
    f: float,
    g: Vector,
    lower: Vector,
    upper: Vector,
    kinds: NDArray[np.intc],
    v: Vector,
    c: Vector,
    buf: Vector,
    iv: Integers,
    rv: Vector,
) -> int: ...
def slmqn_published_place(
    x: Vector, lower: Vector, upper: Vector, v: Vector, buf: Vector, iv: Integers, rv: Vector
) -> None: ...

# fortran/classic/slmqn
def slmqn_task(
    m: int,
    x: Vector,
    uncon: bool,
    xl: Vector,
    xu: Vector,
    f: float,
    df: Vector,
    wa: Vector,
    iact: NDArray[np.intc],
    factr: float,
    iprint: int,
    isave: NDArray[np.intc],
    dsave: Vector,
    task: bytes,
) -> tuple[float, bytes, bytes, int]: ...

# fortran/lbfgs
def lbfgs_tell(
    iv: Integers, rv: Vector, w: Vector, f: float, g: Vector, x: Vector
) -> tuple[int, int, float, float, float, float]: ...
def lbfgs_point(iv: Integers, rv: Vector, w: Vector, x: Vector) -> None: ...

# fortran/methods/bbvscg
def bbvscg_tell(
    f: float,
    g: Vector,
    x: Vector,
    d: Vector,
    xx: Vector,
    gg: Vector,
    h: Vector,
    best_g: Vector,
    iv: Integers,
    rv: Vector,
) -> tuple[int, int, float, float, float, float]: ...
def bbvscg_trial(xx: Vector, t: float, d: Vector, x: Vector) -> None: ...
def bbvscg_product(updates: int, h: Vector, v: Vector, w: Vector) -> None: ...
def bbvscg_diagonal(updates: int, h: Vector, w: Vector) -> None: ...

# fortran/classic/bbvscg
def bbvscg_storage(n: int, hdim: int, iv: Integers) -> int: ...
def bbvscg_start(x: Vector, xx: Vector, iv: Integers) -> None: ...
def bbvscg_evaluate(x: Vector, f: Vector, g: Vector, iv: Integers, rv: Vector) -> int: ...
def bbvscg_advance(
    x: Vector,
    f: Vector,
    g: Vector,
    d: Vector,
    xx: Vector,
    gg: Vector,
    h: Vector,
    iv: Integers,
    rv: Vector,
) -> None: ...
def bbvscg_agreement(iv: Integers, rv: Vector) -> tuple[float, float]: ...
def bbvscg_line(
    text: int, k: int, x: Vector, f: float, g: Vector, iv: Integers
) -> tuple[int, bytes]: ...

# fortran/methods/plma
def plma_step(
    x: Vector, g: Vector, ft: float, gt: Vector, xt: Vector, w: Vector, iv: Integers, rv: Vector
) -> None: ...
def plma_trial(x: Vector, w: Vector, iv: Integers, rv: Vector, xt: Vector) -> None: ...
def plma_tell(
    x: Vector, g: Vector, ft: float, gt: Vector, xt: Vector, w: Vector, iv: Integers, rv: Vector
) -> tuple[int, int, float, float, float, float]: ...

# fortran/classic/e04dgf
def e04dgf_defaults(level: int, list: int, opt: Vector) -> None: ...
def e04dgf_option(line: bytes, opt: Vector) -> tuple[int, bytes]: ...
def e04dgf_file_line(line: bytes, place: int, opt: Vector) -> tuple[int, int, bytes]: ...
def e04dgf_settle(n: int, given: Vector, opt: Vector) -> None: ...
def e04dgf_step(
    x: Vector,
    g: Vector,
    ft: float,
    gt: Vector,
    xt: Vector,
    w: Vector,
    iv: Integers,
    rv: Vector,
    opt: Vector,
    job: Integers,
    chk: Vector,
    mode: int,
) -> int: ...
def e04dgf_page(
    x: Vector, g: Vector, rv: Vector, opt: Vector, job: Integers, chk: Vector, page: int
) -> tuple[int, bytes, int]: ...
def e04dgf_message(job: Integers) -> bytes: ...
