"""The parts of evaluations.py: CUTEst problems, solvers under one outside test, and the report."""
