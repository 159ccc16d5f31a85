"""The arrays that the model takes."""

from dataclasses import dataclass, fields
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

    @property
    def genes(self) -> int:
        return len(self.gene_lengths)
