"""One adapter a solver, all of the shape of `Method`. Private."""
