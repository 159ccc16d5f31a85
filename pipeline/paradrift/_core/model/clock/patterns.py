"""Site patterns: which of three or four aligned paralogs have the same amino acid at a site."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations, product
from typing import Self

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints

SIZES = (3, 4)


@dataclass(frozen=True)
class Patterns:
    """Sets of one size: their genes, and how many sites show each of `pattern_names`."""

    genes: Ints
    counts: Floats

    def __len__(self) -> int:
        return len(self.genes)

    def __getitem__(self, rows: Bools | Ints) -> Self:
        return type(self)(self.genes[rows], self.counts[rows])

    @property
    def size(self) -> int:
        return int(self.genes.shape[1])

    @property
    def identities(self) -> Floats:
        """Of each two genes, in the order of `itertools.combinations`."""
        return np.asarray(self.counts @ agreements(self.size) / self.counts.sum(1, keepdims=True))


def name_of(letters: Sequence[object]) -> str:
    """Equal amino acids get the same letter.

    >>> name_of("WCWH")
    'ABAC'
    """
    seen = list(dict.fromkeys(letters))
    return "".join("ABCD"[seen.index(letter)] for letter in letters)


@cache
def pattern_names(size: int) -> list[str]:
    return sorted({name_of(letters) for letters in product(range(size), repeat=size)})


@cache
def agreements(size: int) -> Floats:
    """Whether each pattern has the same amino acid in each two genes."""
    pairs = list(combinations(range(size), 2))
    return np.array([[name[a] == name[b] for a, b in pairs] for name in pattern_names(size)], float)


def count_patterns(columns: Ints) -> Floats:
    """`columns` has a row of amino acids for each gene."""
    size = len(columns)
    bits = 2 ** np.arange(size * (size - 1) // 2)
    codes = bits @ np.array([columns[a] == columns[b] for a, b in combinations(range(size), 2)])
    counts = np.bincount(codes, minlength=2 * bits[-1])
    return np.asarray(counts[agreements(size).astype(np.int64) @ bits], dtype=float)


def on_their_trees(patterns: Patterns) -> Patterns:
    """Quartets with their genes reordered so that the first two are sisters, as are the last two."""
    if patterns.size == 3:
        return patterns
    closeness = np.log(np.maximum(patterns.identities - 0.05, 0.01))
    pairing = (closeness[:, :3] + closeness[:, :2:-1]).argmax(axis=1)
    orders, names = np.array([[0, 1, 2, 3], [0, 2, 1, 3], [0, 3, 1, 2]]), pattern_names(4)
    renamed = [[name_of([name[gene] for gene in order]) for name in names] for order in orders]
    sources = np.argsort(renamed, axis=1)
    return Patterns(
        np.take_along_axis(patterns.genes, orders[pairing], axis=1),
        np.take_along_axis(patterns.counts, sources[pairing], axis=1),
    )
