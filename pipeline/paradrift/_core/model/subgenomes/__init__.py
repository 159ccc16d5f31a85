"""The subgenomes of a polyploid: which regions came from one parent, and what each has kept."""
