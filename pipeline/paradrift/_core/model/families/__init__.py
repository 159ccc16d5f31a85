"""Families of paralogs, their spanning forest and their trees."""
