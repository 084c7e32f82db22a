"""The Fortran routines that fortran/core.pyf exposes. Arrays are changed in place."""

from ._arrays import Integers, Vector

# fortran/common
def sup_norm(v: Vector) -> float: ...

# fortran/m1qn3
def m1qn3_init(iv: Integers, rv: Vector) -> None: ...
def m1qn3_run(iv: Integers, rv: Vector, w: Vector, f: Vector, g: Vector, x: Vector) -> None: ...
def m1qn3_tell_exact(
    iv: Integers, rv: Vector, w: Vector, f: float, g: Vector, x: Vector
) -> tuple[int, int, float, float, float, float]: ...

# fortran/slmqn/published

# fortran/slmqn/improved

# fortran/bbvscg

# fortran/plma
