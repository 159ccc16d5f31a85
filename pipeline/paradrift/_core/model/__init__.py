"""Arrays in, numbers out, no I/O: theory, forest, fits, bootstrap, simulation, gene order."""
