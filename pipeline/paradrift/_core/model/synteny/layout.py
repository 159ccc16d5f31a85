"""One layout of a genome's chromosomes, whatever their names, their order and their directions."""

import numpy as np

from paradrift._core.model.arrays import Ints, Pairs

UNPLACED = -1


def lay_out(chromosome: Ints, start: Ints, length: Ints, pairs: Pairs) -> tuple[Ints, Ints]:
    """Each gene's chromosome, numbered from the largest, and its rank along the whole genome.

    Only the genes' lengths and hits decide between chromosomes, directions and genes at one place.
    """
    identical = np.rint(pairs.identity * pairs.aligned_length)
    shared = sum(np.bincount(end, identical, len(start)) for end in (pairs.gene_a, pairs.gene_b))
    mark = length.astype(np.int64) << 32 | np.asarray(shared, dtype=np.int64)
    sizes = np.unique(chromosome, return_counts=True)[1]
    both_ways = (
        np.split(np.lexsort((mark, way * start, chromosome)), np.cumsum(sizes)[:-1])
        for way in (1, -1)
    )

    def marks(genes: Ints) -> list[int]:
        return list(mark[genes].tolist())

    rows = [min(ways, key=marks) for ways in zip(*both_ways, strict=True) if len(ways[0])]
    rows.sort(key=lambda genes: (len(genes), sum(marks(genes)), marks(genes)), reverse=True)
    rows.sort(key=lambda genes: bool(chromosome[genes[0]] != UNPLACED))
    number, rank = np.full(len(start), UNPLACED), np.zeros(len(start), dtype=np.int64)
    first = 0
    for row, genes in enumerate(rows, -int(UNPLACED in chromosome)):
        number[genes], rank[genes] = row, first + np.arange(len(genes))
        first += len(genes)
    return number, rank
