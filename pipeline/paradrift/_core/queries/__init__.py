"""`paradrift sql`: users' queries, their slips and their prompt."""
