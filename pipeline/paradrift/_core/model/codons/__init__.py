"""Synonymous and non-synonymous distances."""
