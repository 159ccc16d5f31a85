"""One module a figure. `measure(study)` gives the CSV, and `draw(table)` draws from that alone."""
