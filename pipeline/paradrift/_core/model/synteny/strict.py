"""Collinear blocks: runs of paralogs that stand in the same order in two places of a genome."""

from dataclasses import dataclass

import numpy as np

from paradrift._core.model.arrays import Bools, Ints
from paradrift._core.model.synteny.anchors import Anchors, DotPlot
from paradrift._core.model.synteny.blocks import Blocks
from paradrift._core.model.synteny.chains import Chain, find_chains, least_score
from paradrift._core.model.synteny.thresholds import SYNTENY


@dataclass(frozen=True)
class Synteny:
    """Each anchor's genes and block (from 0, the best first), and how much the blocks span."""

    gene_a: Ints
    gene_b: Ints
    block: Ints
    coverage: float
    shuffled_coverage: float


@dataclass(frozen=True)
class StrictBlocks:
    blocks: Blocks
    is_covered: Bools  # of each locus
    shuffled_coverage: float

    @property
    def coverage(self) -> float:
        return float(self.is_covered.mean())

    def synteny(self, blocks: Blocks) -> Synteny:
        """The pairs of `blocks`, with the coverage that the call rests on."""
        ends = (blocks.pairs.gene_a, blocks.pairs.gene_b)
        return Synteny(*ends, blocks.block, self.coverage, self.shuffled_coverage)


def strict_blocks(plot: DotPlot, seed: int) -> StrictBlocks:
    """From the pairs that have few rivals."""
    is_strict = plot.anchors.weight >= _least_weight(plot)
    if plot.first_loci:  # between two polyploids, every true anchor has rivals
        is_strict |= plot.anchors.rank == 1
    rows = np.flatnonzero(is_strict)
    anchors, rng = plot.anchors[rows], np.random.default_rng(seed)
    layouts = [plot.places, *(plot.shuffled(rng) for _ in range(SYNTENY.strict_shuffles))]
    real, *shuffled = (
        find_chains(anchors, layout, first_loci=plot.first_loci) for layout in layouts
    )
    both = (real, [chain for chains in shuffled for chain in chains])
    scores, spreads = (
        [[(c.score, len(c.anchors)) for c in chains] for chains in both],
        [[(c.spread, c.runs) for c in chains] for chains in both],
    )
    least, least_spread = (
        least_score(one, other, SYNTENY.strict_shuffles) for one, other in (scores, spreads)
    )
    covered = [
        _covered([c for c in chains if c.score >= least], least_spread, anchors, layout)
        for chains, layout in zip([real, *shuffled], layouts, strict=True)
    ]
    blocks = Blocks.of(plot, [rows[chain.anchors] for chain in real if chain.score >= least])
    return StrictBlocks(blocks, covered[0], float(np.mean(covered[1:])))


def _least_weight(plot: DotPlot) -> float:
    """In a young genome of four copies or more, most genes have rivals, and those are no repeats."""
    best = np.zeros(plot.loci)
    for loci in (plot.anchors.locus_a, plot.anchors.locus_b):
        np.maximum.at(best, loci, plot.anchors.weight)
    usual = np.median(np.where(best > 0, best, 1)) if plot.loci else 1
    return SYNTENY.few_rivals if plot.first_loci else min(SYNTENY.few_rivals, float(usual))


def _covered(blocks: list[Chain], least_spread: float, anchors: Anchors, places: Ints) -> Bools:
    """The loci within blocks.

    After a WGD, lost copies leave gaps between the anchors, and those belong to the block. A copied
    operon or prophage is one tight run, and says nothing of the genes between it and a stray
    anchor. So gaps count only where the leaps alone make a block significant.
    """
    points = anchors.points(places)
    is_covered = np.zeros(places.max() + 1, dtype=bool)
    for block in blocks:
        is_covered[points[block.anchors]] = True
        if block.spread >= least_spread and block.runs >= SYNTENY.min_anchors:
            for side in points[block.anchors].T:
                is_covered[side.min() : side.max() + 1] = True
    return is_covered[places]
