"""Users' arguments, checked and put in the form that the solvers take."""
