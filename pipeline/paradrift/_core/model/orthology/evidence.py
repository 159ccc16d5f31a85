"""What a comparison knows of each genome and of each two. A genome's genes are numbered from 0.

A distance is the sum of two ages: the changes per site on the whole path between two genes.
"""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.synteny.anchors import Axis

NO_BLOCK = -1


@dataclass(frozen=True)
class Matches:
    """Pairs of similar genes, sorted by `gene_a` and then `gene_b`, unless they were turned."""

    gene_a: Ints
    gene_b: Ints
    bitscore: Floats
    distance: Floats
    sites: Ints
    ks: Floats  # infinite if saturated, and NaN if unknown

    def __len__(self) -> int:
        return len(self.gene_a)

    def __getitem__(self, rows: Bools | Ints) -> Self:
        return type(self)(*(getattr(self, column.name)[rows] for column in fields(self)))

    def find(self, gene_a: Ints, gene_b: Ints) -> Ints:
        """The row of each of these pairs, or -1."""
        if not len(self):
            return np.full(len(gene_a), -1)
        known, asked = pair_keys(self.gene_a, self.gene_b), pair_keys(gene_a, gene_b)
        order = np.argsort(known, kind="stable")
        rows = order[np.searchsorted(known, asked, sorter=order).clip(max=len(known) - 1)]
        return np.where(known[rows] == asked, rows, -1)


@dataclass(frozen=True)
class Hits(Matches):
    """The best few hits of each gene in another genome."""

    identity: Floats
    is_covered: Bools  # more than a domain is shared
    is_best_of_a: Bools
    is_best_of_b: Bools
    is_mutual: Bools
    block: Ints

    def turned(self) -> Self:
        ends = replace(self, gene_a=self.gene_b, gene_b=self.gene_a)
        return replace(ends, is_best_of_a=self.is_best_of_b, is_best_of_b=self.is_best_of_a)

    @cached_property
    def anchors(self) -> Self:
        return self[self.block != NO_BLOCK]


@dataclass(frozen=True)
class Genome:
    axis: Axis
    paralogs: Matches  # with the lower gene first

    @property
    def genes(self) -> int:
        return len(self.axis.locus)

    def paralog_rows(self, first: Ints, second: Ints) -> Ints:
        return self.paralogs.find(np.minimum(first, second), np.maximum(first, second))


@dataclass(frozen=True)
class Relatives:
    genomes: list[Genome]
    hits: dict[tuple[int, int], Hits]  # with the lower genome first

    def __len__(self) -> int:
        return len(self.genomes)

    def __iter__(self) -> Iterator[tuple[int, int, Hits]]:
        return ((a, b, hits) for (a, b), hits in self.hits.items())

    def between(self, first: int, second: int) -> Hits:
        return self.hits[first, second] if first < second else self.hits[second, first].turned()


def pair_keys(first: Ints, second: Ints) -> Ints:
    return first.astype(np.int64) << 32 | second


def at(values: Floats, rows: Ints) -> Floats:
    """NaN where a row is -1."""
    return np.append(values, np.nan)[rows]


def pairs_within(keys: Ints) -> tuple[Ints, Ints]:
    """Every two rows with one key, the lower row first.

    >>> [side.tolist() for side in pairs_within(np.array([7, 3, 7, 7]))]
    [[0, 0, 2], [2, 3, 3]]
    """
    order = np.argsort(keys, kind="stable")
    later = np.searchsorted(keys[order], keys[order], side="right") - np.arange(len(keys)) - 1
    first = np.repeat(np.arange(len(keys)), later)
    return order[first], order[first + 1 + counting_up(later)]


def counting_up(sizes: Ints) -> Ints:
    """From 0 to each size in turn.

    >>> counting_up(np.array([2, 0, 3])).tolist()
    [0, 1, 0, 1, 2]
    """
    return np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)


def best_of_each(keys: Ints, scores: Floats) -> Ints:
    """For each key, in rising order, the row with its highest score; of equals, the first."""
    order = np.lexsort((-scores, keys))
    return order[np.unique(keys[order], return_index=True)[1]]


def medians_by(keys: Ints, values: Floats, size: int) -> Floats:
    """The upper median of each key's values that are not NaN, or NaN."""
    keys, values = keys[~np.isnan(values)], values[~np.isnan(values)]
    counts = np.bincount(keys, minlength=size)
    middle = np.cumsum(counts) - counts + counts // 2
    return at(values[np.lexsort((values, keys))], np.where(counts > 0, middle, -1))
