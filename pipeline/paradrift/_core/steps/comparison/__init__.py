"""From the stored rows of several genomes to the tables of their comparison."""
