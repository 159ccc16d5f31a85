"""Timings beside other programs."""
