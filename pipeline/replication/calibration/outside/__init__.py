"""Genomes whose proteins AliSim evolves, so that no method is judged on its own model."""
