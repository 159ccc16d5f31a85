"""A comparison in words, on the terminal, in the report, and as files for other programs."""
