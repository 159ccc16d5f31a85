"""Runs of near-identical genes in two places, and how they lie on their contigs."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy.spatial import KDTree

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.assembly.thresholds import ASSEMBLY
from paradrift._core.model.synteny.anchors import DotPlot, GeneOrder, clusters
from paradrift._core.model.synteny.blocks import Blocks

LARGER, SMALLER = 0, 1  # a run's sides, as contigs are laid out from the largest


@dataclass(frozen=True)
class Runs:
    """Its arrays have a value for each run."""

    blocks: Blocks

    @classmethod
    def of(cls, order: GeneOrder) -> Self:
        alike = order.pairs[order.pairs.identity >= ASSEMBLY.twin_identity]
        plot = DotPlot.of(replace(order, pairs=alike))
        rows = np.flatnonzero(plot.anchors.weight >= ASSEMBLY.least_weight)
        points = plot.anchors[rows].points(plot.places)
        links = KDTree(points).query_pairs(ASSEMBLY.run_gap, p=np.inf, output_type="ndarray")
        run = clusters(links[:, 0], links[:, 1], len(rows))
        is_long = np.bincount(run)[run] >= ASSEMBLY.fewest_pairs
        rows, run = rows[is_long], np.unique(run[is_long], return_inverse=True)[1]
        by_run = np.argsort(run, kind="stable")
        return cls(Blocks(plot, rows[by_run], run[by_run]))

    @property
    def plot(self) -> DotPlot:
        return self.blocks.plot

    @cached_property
    def divergence(self) -> Floats:
        return 1 - self.blocks.medians(self.blocks.pairs.identity)

    @cached_property
    def is_dense(self) -> Bools:
        """Alleles have lost hardly any genes, which tells them from most polyploids' copies."""
        blocks = self.blocks
        paired = np.unique(blocks.block[:, None] << 32 | blocks.loci) >> 32
        return np.asarray(np.bincount(paired) >= ASSEMBLY.dense * self._lengths.sum(axis=1))

    @cached_property
    def contigs(self) -> Ints:
        """Of either side."""
        return self.plot.chromosome[self.blocks.spans[..., 0]]

    def within(self, divergence: float) -> Bools:
        """The dense runs that have diverged no more than this."""
        return self.is_dense & (self.divergence <= divergence)

    def share(self, chosen: Bools) -> float:
        """That these runs span, of the loci on contigs that are long enough for a run."""
        sizes = np.bincount(self.plot.chromosome)
        return float(self.cover(chosen).sum() / max(sizes[sizes >= ASSEMBLY.fewest_pairs].sum(), 1))

    def paired(self, chosen: Bools) -> float:
        """The share of the loci in these runs that have their twin there."""
        return len(np.unique(self.blocks.loci[chosen[self.blocks.block]])) / int(
            self.cover(chosen).sum()
        )

    def typical(self, chosen: Bools) -> float:
        """The median divergence of these runs' pairs."""
        return float(1 - np.median(self.blocks.pairs.identity[chosen[self.blocks.block]]))

    def cover(self, chosen: Bools, side: int | None = None) -> Bools:
        """The loci that these runs span, on one side or on either."""
        spans = self.blocks.spans[chosen] if side is None else self.blocks.spans[chosen, side]
        starts, stops = (
            np.bincount(e, minlength=self.plot.loci + 1) for e in spans.reshape(-1, 2).T
        )
        return np.cumsum(starts - stops)[:-1] > 0

    def are_overlaps(self, chosen: Bools) -> Bools:
        """Those that an assembler leaves: a contig within others, or two that overlap at their ends.

        A real duplication has other genes beyond an end in both places, even at two telomeres.
        """
        chosen = chosen & (self.contigs[:, LARGER] != self.contigs[:, SMALLER])
        is_within = self.are_repeated(self.cover(chosen, SMALLER))[self.contigs[:, SMALLER]]
        return np.asarray(chosen & (is_within | self._stops_with_its_contigs()))

    def are_repeated(self, is_covered: Bools) -> Bools:
        """The contigs that mostly consist of these loci."""
        contig = self.plot.chromosome
        return np.asarray(
            np.bincount(contig, is_covered) >= ASSEMBLY.contained * np.bincount(contig)
        )

    @cached_property
    def _lengths(self) -> Ints:
        return np.diff(self.blocks.spans)[..., 0]

    def _stops_with_its_contigs(self) -> Bools:
        blocks, contig = self.blocks, self.plot.chromosome
        edges = np.stack([np.searchsorted(contig, self.contigs + after) for after in (0, 1)], -1)
        slack = np.minimum(ASSEMBLY.end_slack * self._lengths, ASSEMBLY.run_gap)
        is_end = np.abs(blocks.spans - edges) <= slack[..., None]
        centred = blocks.loci - blocks.spans.mean(axis=-1)[blocks.block]
        is_turned = np.bincount(blocks.block, centred.prod(axis=1), len(blocks)) < 0
        facing = np.where(is_turned[:, None], is_end[:, SMALLER, ::-1], is_end[:, SMALLER])
        return np.asarray((is_end[:, LARGER] | facing).all(axis=1))
