"""The Fortran routines that fortran/core.pyf exposes. Arrays are changed in place."""

from ._arrays import Vector

# fortran/common
def sup_norm(v: Vector) -> float: ...

# fortran/m1qn3

# fortran/slmqn/published

# fortran/slmqn/improved

# fortran/bbvscg

# fortran/plma
