"""Between two genomes: blocks, their depth, and which genes are orthologs."""
