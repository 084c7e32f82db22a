"""Files: checkpoints, and pairs kept on disk."""
