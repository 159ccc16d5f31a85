"""Simulated genomes whose history is known."""
