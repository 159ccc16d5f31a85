"""Finding DIAMOND and running its searches, here or on a cluster."""
