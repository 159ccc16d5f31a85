"""Gain and loss of genes along the species tree, from the sizes of the orthogroups."""
