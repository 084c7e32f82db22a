"""pyqn in the place of SciPy's L-BFGS-B. SciPy is imported only when it is used."""
