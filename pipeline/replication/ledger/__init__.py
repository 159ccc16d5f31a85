"""Judging the original's claims, and `verify`."""
