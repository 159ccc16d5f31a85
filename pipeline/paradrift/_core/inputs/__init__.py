"""Files in, plain records out: sequences, gene IDs, side tables and hit tables."""
