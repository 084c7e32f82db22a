"""SLMQN from Python, as a TASK loop: the torsion of a bar, the paper's TORSION1 with n = 484."""

import pyqn
from pyqn.problems import TORSION1

bar = TORSION1(484)
run = pyqn.slmqn(None, bar.x0, bar.lower, bar.upper, m=3, factr=0)

while run.call() in ("FG", "FUNC", "GRAD", "NEW_X"):
    if run.task in ("FG", "FUNC"):
        run.f, run.df = bar.fg(run.x)  # Both come at once here, so GRAD needs no answer.
    elif run.task == "NEW_X":
        print(f"{run.it:3d}   f = {run.f:.10f}   projected gradient {run.pgnorm:.1e}")
        if run.pgnorm < 1e-5:
            run.task = "STOP: THE GRADIENT IS SMALL"

print(run.task)
print(f"{run.it} iterations and {run.nf} values; the paper has 28 and 33")
