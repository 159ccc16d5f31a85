"""Two copies in each of two genomes: did one duplication make both pairs, or did each have its own?

After a shared one, each copy is nearest to one in the other genome, and around those two the same
genes were lost. After two separate ones, each genome's copies are nearest to each other.
"""

from dataclasses import dataclass, fields
from typing import NamedTuple, Self

import numpy as np
from scipy.spatial import KDTree

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.orthology.depth import PairBlocks
from paradrift._core.model.orthology.evidence import Genome, at, pair_keys, pairs_within
from paradrift._core.model.orthology.thresholds import ORTHOLOGY


class Kinship(NamedTuple):
    quartets: float
    own_share: float  # of the quartets in which each genome's copies are nearest; 1/3 by chance
    singles: float  # genes beside them of which either genome has kept one copy
    same_share: float  # of those for which it is the same copy
    chance_share: float
    surprise: float  # of `same_share`, in standard deviations

    @property
    def is_separate(self) -> bool:
        """Where nothing tells, one event is the simpler explanation. Else the stronger sign wins."""
        surprise = (self.own_share - 1 / 3) / np.sqrt(2 / 9 / max(self.quartets, 1))
        is_clear = surprise >= max(ORTHOLOGY.surprise, self.surprise)
        return bool(self.own_share >= ORTHOLOGY.own_quartets and is_clear)

    @property
    def has_common_losses(self) -> bool:
        return self.surprise >= ORTHOLOGY.surprise


@dataclass(frozen=True)
class Quartets:
    genes: Ints  # for each, the first genome's two copies and the second's
    is_recent: Bools  # all four anchors lie in recent blocks
    is_own: Floats  # 1 if each genome's copies are nearest to each other, and a share for a tie
    kept: Floats  # 2 by 2: single genes nearby, by the copy kept. The nearest copies are diagonal.

    def __getitem__(self, rows: Bools) -> Self:
        return type(self)(*(getattr(self, column.name)[rows] for column in fields(self)))

    def kinship(self) -> Kinship:
        """The losses are judged by Mantel and Haenszel's test, so biased losses do no harm."""
        kept = self.kept[self.kept.sum(axis=(1, 2)) > 1]
        first, second, total = kept.sum(axis=2), kept.sum(axis=1), kept.sum(axis=(1, 2))
        same, chance = np.trace(kept.sum(axis=0)), ((first * second).sum(axis=1) / total).sum()
        variance = 4 * (first.prod(axis=1) * second.prod(axis=1) / total**2 / (total - 1)).sum()
        singles = max(total.sum(), 1)
        return Kinship(
            len(self.is_own),
            float(self.is_own.sum() / max(len(self.is_own), 1)),
            float(total.sum()),
            float(same / singles),
            float(chance / singles),
            float((same - chance) / np.sqrt(max(variance, 1))),
        )


def pooled(kinships: list[Kinship]) -> Kinship:
    """The mean, and not the sum: pairs of genomes across one split all tell of the same genes."""
    weights = np.array([one.quartets for one in kinships]) + 1e-9
    return Kinship(*np.average(kinships, axis=0, weights=weights).tolist())


def find_quartets(blocks: PairBlocks, first: Genome, second: Genome) -> Quartets:
    anchors = blocks.hits.anchors
    # Anchors are sorted by their genes, so that the copies come in one order in every pair of rows.
    upper, lower = pairs_within(anchors.gene_b)
    left, right = pairs_within(pair_keys(anchors.gene_a[upper], anchors.gene_a[lower]))
    rows = np.array([[upper[left], upper[right]], [lower[left], lower[right]]]).transpose(2, 0, 1)
    genes = np.hstack([anchors.gene_a[rows[:, :, 0]], anchors.gene_b[rows[:, 0, :]]])
    own = sum(
        at(genome.paralogs.distance, genome.paralog_rows(*copies.T))
        for genome, copies in ((first, genes[:, :2]), (second, genes[:, 2:]))
    )
    is_known = ~np.isnan(own)
    rows, genes, own = rows[is_known], genes[is_known], np.asarray(own)[is_known]
    distance = anchors.distance[rows]
    straight, crossed = (np.trace(one, axis1=1, axis2=2) for one in (distance, distance[:, ::-1]))
    rows[crossed < straight] = rows[crossed < straight, ::-1]
    is_least = np.isclose([own, straight, crossed], np.min([own, straight, crossed], axis=0))
    kept = _single_genes(blocks, rows) * (straight != crossed)[:, None, None]
    is_recent = blocks.is_recent[anchors.block[rows]].all(axis=(1, 2))
    return Quartets(genes, is_recent, is_least[0] / is_least.sum(axis=0), kept)


def _single_genes(blocks: PairBlocks, rows: Ints) -> Floats:
    """Each anchor without a rival counts once, for the nearest anchor of a quartet."""
    if not len(rows):
        return np.zeros(rows.shape)
    points = np.column_stack(
        [a.places[loci] for a, loci in zip(blocks.axes, blocks.loci, strict=True)]
    )
    is_single = np.all([np.bincount(loci)[loci] == 1 for loci in blocks.loci], axis=0)
    corners, first = np.unique(rows.ravel(), return_index=True)
    away, nearest = KDTree(points[corners]).query(points[is_single], p=np.inf)
    near = first[nearest[away <= ORTHOLOGY.beside_quartet]]
    return np.bincount(near, minlength=rows.size).reshape(rows.shape).astype(float)
