"""Sizes past which a file is refused. Each is far above real use; wheat has 133,000 proteins."""

PROTEINS = 1_000_000
PROTEIN_LENGTH = 200_000
RESIDUES = 300_000_000
UNPACKED_BYTES = 4 * 2**30
UNPACKED_HIT_BYTES = 16 * 2**30
GENOME_BYTES = 64 * 2**30  # only its coding exons are kept in memory
LINE_LENGTH = 10_000_000
HEADER_LENGTH = 2_000  # longer headers are cut, not refused
TITLE_LINES = 1_000
TABLE_ROWS = 5_000_000
HITS = 100_000_000
GENOMES = 500  # in one comparison, whose work grows with the number of pairs
