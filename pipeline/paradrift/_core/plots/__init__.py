"""Frames in, Figure out. The report and the paper draw with the same code and style."""
