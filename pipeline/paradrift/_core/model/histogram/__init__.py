"""Fits to the histogram of identities: the 2007 recipe, and the corrected method."""
