"""What gene order shows: loci, chains of paralogs, and regions that share them."""
