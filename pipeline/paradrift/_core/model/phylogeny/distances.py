"""The distances between genomes, from the same families in every pair."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.orthology.evidence import Relatives
from paradrift._core.model.orthology.groups import Groups
from paradrift._core.model.phylogeny.thresholds import PHYLOGENY

Table = NDArray[np.float32]
_ROUNDS = 8


@dataclass(frozen=True)
class FamilyDistances:
    """One row a family and one column a pair of genomes. No sites mark a family that a pair lacks."""

    distance: Table
    sites: Table

    @classmethod
    def of(cls, relatives: Relatives, groups: Groups) -> Self:
        """From the mutual best hits among the orthologs, so polyploids need no single-copy genes."""
        families = groups.levels[-1]
        present = np.bincount(np.concatenate([np.unique(labels) for labels in families.values()]))
        chosen = np.argsort(-present, kind="stable")[
            : min(PHYLOGENY.most_families, np.sum(present > 1))
        ]
        row = np.full(len(present), len(chosen))
        row[chosen] = np.arange(len(chosen))
        distance, sites = np.zeros((2, len(chosen), len(relatives.hits)), dtype=np.float32)
        for column, (a, b, hits) in enumerate(relatives):
            used = hits[hits.is_mutual & groups.are_orthologs(a, b, hits)]
            pairs, total, changes = (
                np.bincount(row[families[a][used.gene_a]], weights, len(chosen) + 1)[:-1]
                for weights in (None, used.sites, used.sites * used.distance)
            )
            distance[:, column] = changes / np.maximum(total, 1)
            sites[:, column] = total / np.maximum(pairs, 1)
        is_used = sites.any(axis=1)
        return cls(distance[is_used], sites[is_used])

    @cached_property
    def speed(self) -> Floats:
        """Of each family, against the median one. Between near-identical genomes, against the mean."""
        speed = np.ones(len(self.sites))
        changes = self.sites * self.distance
        for _ in range(_ROUNDS):
            weight = self._weight(speed)
            usual = weight @ changes / np.maximum((weight * speed) @ self.sites, 1e-12)
            speed = changes.sum(axis=1) / np.maximum(self.sites @ usual, 1e-12)
        enough = np.median(changes.sum(axis=1)) >= PHYLOGENY.fewest_changes
        return np.asarray(speed / ((np.median(speed) if enough else speed.mean()) or 1))

    def _weight(self, speed: Floats) -> Floats:
        """A fast family has more changes, but they are counted less surely."""
        return 1 / (1 + speed)

    def versions(self, seed: int) -> Floats:
        """The condensed distances of the median family, and then those of resampled families."""
        families = len(self.speed)
        rng = np.random.default_rng(seed)
        drawn = rng.exponential(size=(PHYLOGENY.resamples, families))
        weights = (np.vstack([np.ones(families), drawn]) * self._weight(self.speed)).astype(
            np.float32
        )
        expected = (weights * self.speed.astype(np.float32)) @ self.sites
        return np.asarray(
            weights @ (self.sites * self.distance) / np.maximum(expected, 1e-12), dtype=float
        )


class GeneSpeeds(NamedTuple):
    """For each gene: its changes to the average ortholog, and those of the median family."""

    changes: Floats
    expected: Floats

    def alone(self) -> Floats:
        """NaN for a gene without orthologs."""
        genes = np.arange(len(self.changes))
        return self.of(genes, genes)

    def of(self, first: Ints, second: Ints) -> Floats:
        """Of pairs of genes. With few changes to go by, a speed stays near 1."""
        changes, expected = (one[first] + one[second] for one in self)
        speed = (changes + PHYLOGENY.fewest_changes) / (expected + PHYLOGENY.fewest_changes)
        return np.where(expected > 0, speed, np.nan)


def gene_speeds(relatives: Relatives, groups: Groups, distances: Floats) -> list[GeneSpeeds]:
    sums = [np.zeros((3, genome.genes)) for genome in relatives.genomes]
    for (a, b, hits), usual in zip(relatives, distances, strict=True):
        used = hits[hits.is_covered & groups.are_orthologs(a, b, hits)]
        for total, genes in ((sums[a], used.gene_a), (sums[b], used.gene_b)):
            for row, weights in enumerate((used.sites * used.distance, used.sites * usual, None)):
                total[row] += np.bincount(genes, weights, total.shape[1])
    return [GeneSpeeds(*(total[:2] / np.maximum(total[2], 1))) for total in sums]
