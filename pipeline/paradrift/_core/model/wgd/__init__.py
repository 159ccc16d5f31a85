"""Whole-genome duplications from collinear blocks: how many, how old, and of how many copies."""
