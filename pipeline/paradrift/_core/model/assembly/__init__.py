"""Whether an assembly holds parts of the genome twice, as the two haplotypes of one individual."""
