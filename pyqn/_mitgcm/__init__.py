"""MITgcm's off-line optimiser: its files, and one cycle of M1QN3 between two model runs."""
