"""What a run tells its user: statuses, the cause of a failure, progress and pictures."""
