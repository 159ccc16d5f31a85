"""One module a table. `measure(study)` gives its rows."""
