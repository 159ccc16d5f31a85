"""Stored results as data frames, for figures and for users."""
