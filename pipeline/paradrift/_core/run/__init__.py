"""The order of the work: tasks, scheduling, and one transaction for each task."""
