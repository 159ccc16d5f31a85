"""Stored rows in, tables of results out: one module for each question."""
