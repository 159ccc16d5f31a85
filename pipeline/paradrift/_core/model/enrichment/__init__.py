"""Which functions are commoner in a set of genes than among all that have any."""
