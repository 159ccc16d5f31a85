"""The genome as it was before an event: its copies in one order, which is fuller than either."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.spatial import KDTree

from paradrift._core.model.arrays import Bools, Floats, Ints, Pairs
from paradrift._core.model.synteny.anchors import DotPlot, GeneOrder, clusters
from paradrift._core.model.synteny.blocks import Blocks
from paradrift._core.model.synteny.thresholds import SYNTENY

_FINE = 1_000  # so that fractions survive as whole numbers


@dataclass(frozen=True)
class Ancestor:
    later: DotPlot
    gene: Ints  # of each later locus: the ancestor's gene that it descends from
    order: GeneOrder

    @classmethod
    def before(cls, blocks: Blocks, chosen: Bools) -> Self:
        """Paired loci become one gene. The others move in between their block's anchors."""
        plot, ends = blocks.plot, blocks.loci[chosen[blocks.block]]
        gene = clusters(ends[:, 0], ends[:, 1], plot.loci)
        first = np.unique(gene, return_index=True)[1]
        home, shift = _homes(blocks, chosen)
        start = np.rint(_FINE * (home + shift)).astype(np.int64)
        order = GeneOrder(
            plot.chromosome[home[first]], start[first], np.ones_like(first), _pairs(plot, gene)
        )
        return cls(plot, gene, order)

    def descendants(self, blocks: Blocks) -> tuple[Blocks, Ints]:
        """The later genome's pairs that descend from blocks of this one, and the source of each block.

        One block here is a block between each two copies there, and some keep but one pair.
        """
        anchors, locus = self.later.anchors, blocks.plot.locus[self.gene]
        ends = np.sort([locus[anchors.locus_a], locus[anchors.locus_b]], axis=0)
        keys, wanted = ends[0] << 32 | ends[1], blocks.loci[:, 0] << 32 | blocks.loci[:, 1]
        rows = np.flatnonzero(np.isin(keys, wanted))
        by_key = np.argsort(wanted, kind="stable")
        source = blocks.block[by_key[np.searchsorted(wanted, keys[rows], sorter=by_key)]]
        reach = 2 * SYNTENY.max_gap
        points = np.column_stack([anchors[rows].points(self.later.places), 2 * reach * source])
        links = KDTree(points).query_pairs(reach, p=np.inf, output_type="ndarray")
        block = clusters(links[:, 0], links[:, 1], len(rows))
        by_block = np.argsort(block, kind="stable")
        sources = source[np.unique(block, return_index=True)[1]]
        return Blocks(self.later, rows[by_block], block[by_block]), sources


def _homes(blocks: Blocks, chosen: Bools) -> tuple[Ints, Floats]:
    """The locus beside which each one goes, in the earliest copy of its region, and how far beside."""
    locus, faced = blocks.facing(chosen)
    moves = np.rint(faced) < locus
    moved, best = np.unique(locus[moves], return_index=True)
    target = np.arange(blocks.plot.loci, dtype=float)
    target[moved] = faced[moves][best]
    home = np.rint(target).astype(np.int64)
    shift = target - home
    while (home[home] != home).any():
        home, shift = home[home], shift + shift[home]
    return home, shift


def _pairs(plot: DotPlot, gene: Ints) -> Pairs:
    """Two ancestral genes are as alike as their descendants are on average."""
    ends = np.sort([gene[plot.anchors.locus_a], gene[plot.anchors.locus_b]], axis=0)
    is_pair = ends[0] != ends[1]
    keys, which = np.unique((ends[0] << 32 | ends[1])[is_pair], return_inverse=True)
    later = plot.order.pairs[plot.anchors.pair[is_pair]]
    identity, bitscore = (
        np.bincount(which, values, len(keys)) / np.bincount(which)
        for values in (later.identity, later.bitscore)
    )
    unused, columns = np.zeros_like(keys), np.full(len(keys), _FINE)
    return Pairs(
        keys >> 32, keys & (1 << 32) - 1, identity, unused, unused, columns, bitscore, 0 * identity
    )
