"""The methods against simulated truth."""
