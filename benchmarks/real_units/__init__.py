"""Problems in the units that their data came in: NIST's regressions, and fits of our own."""
