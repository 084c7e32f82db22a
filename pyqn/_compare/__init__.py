"""Whether two runs are the same up to rounding, from their logs or checkpoints."""
