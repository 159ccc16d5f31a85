"""The arrays that the model takes."""

from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]


@dataclass(frozen=True)
class Pairs:
    """Paralog pairs, already filtered and binned by the SQL views. Genes are numbered from 0."""

    gene_a: Ints
    gene_b: Ints
    identity: Floats
    identity_bin: Ints
    percent: Ints  # the identity in whole points, with 100 counted as 99
    aligned_length: Ints
    bitscore: Floats  # NaN for simulated pairs, which no aligner had to find
    evalue: Floats

    def __len__(self) -> int:
        return len(self.identity)

    def __getitem__(self, rows: Bools | Ints) -> Self:
        return type(self)(*(getattr(self, column.name)[rows] for column in fields(self)))

    def among(self, genes: Bools) -> Self:
        """Those of two of these genes, which are numbered anew."""
        some, number = self[genes[self.gene_a] & genes[self.gene_b]], np.cumsum(genes) - 1
        return replace(some, gene_a=number[some.gene_a], gene_b=number[some.gene_b])


@dataclass(frozen=True)
class Bins:
    """The bins of the `histogram` view."""

    centres: Floats
    width: float

    def count(self, pairs: Pairs) -> Floats:
        return np.bincount(pairs.identity_bin, minlength=len(self.centres)).astype(float)


@dataclass(frozen=True)
class Paralogy:
    """All that the fits know of a proteome."""

    pairs: Pairs
    gene_lengths: Ints
    bins: Bins
    chance_identity: float
    max_evalue: float
    family: Ints | None = None  # of each gene, where the numbers must be those of a larger proteome

    @property
    def genes(self) -> int:
        return len(self.gene_lengths)
