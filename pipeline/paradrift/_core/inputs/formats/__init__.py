"""One reader for each format of sequences and annotations."""
