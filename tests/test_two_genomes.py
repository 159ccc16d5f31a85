"""Blocks and depth between two genomes, on planted gene orders."""

import numpy as np
import pytest

from paradrift._core.model.arrays import Pairs
from paradrift._core.model.orthology.depth import PairBlocks, Spread
from paradrift._core.model.orthology.evidence import Hits
from paradrift._core.model.orthology.quartets import Kinship
from paradrift._core.model.orthology.ratios import PairSynteny, Ratio
from paradrift._core.model.synteny.anchors import Axis, DotPlot
from paradrift._core.model.synteny.completion import complete_blocks
from paradrift._core.model.synteny.strict import strict_blocks
from paradrift._core.model.synteny.thresholds import SYNTENY

GENES = 1_200


def axis(chromosome):
    genes = np.arange(len(chromosome))
    places = genes + 2 * SYNTENY.max_gap * chromosome
    return Axis(chromosome, np.full(len(genes), 100), genes, places, genes)


def blocks_between(first, second, gene_a, gene_b):
    same = np.ones(len(gene_a))
    plot = DotPlot.between(first, second, Pairs(gene_a, gene_b, 0.8 * same, *[same] * 5))
    found, block = complete_blocks(strict_blocks(plot, 0).blocks, 0), np.full(len(same), -1)
    block[plot.anchors.pair[found.anchor]] = found.block
    hits = Hits(gene_a, gene_b, same, same, 100 * same, same, same, *[same > 0] * 4, block)
    return PairBlocks((first, second), hits)


def test_orthologs_that_are_placed_by_lot_make_no_blocks():
    one, rng = axis(np.arange(GENES) // 400), np.random.default_rng(0)
    found = [blocks_between(one, one, np.arange(GENES), rng.permutation(GENES)) for _ in range(6)]
    assert sum(len(blocks.sizes) for blocks in found) <= 1


@pytest.mark.parametrize(("has_copies", "depth"), [(False, 1), (True, 2)])
def test_blocks_that_interleave_in_places_are_deep_only_with_second_copies(has_copies, depth):
    """Every other gene of the first 400 has moved to a second chromosome."""
    genes = np.arange(GENES)
    has_moved = (genes < 400) & (genes % 2 == 0)
    chromosome, ancestor = np.nonzero([~has_moved | (has_copies & (genes % 6 == 0)), has_moved])
    unchanged = axis(np.zeros(GENES, dtype=int))
    blocks = blocks_between(axis(chromosome), unchanged, np.arange(len(ancestor)), ancestor)
    assert blocks.spreads(blocks.is_recent)[0].depth == depth


@pytest.mark.parametrize(
    ("own_share", "losses", "is_separate"), [(0.98, 3.2, True), (0.6, 15, False)]
)
def test_the_stronger_of_ages_and_losses_tells_separate_events(own_share, losses, is_separate):
    assert Kinship(256, own_share, 300, 0.6, 0.5, losses).is_separate == is_separate


@pytest.mark.parametrize(("deep", "is_shared"), [(0.13, True), (0.8, False)])
def test_a_genome_that_is_mostly_single_has_no_separate_event(deep, is_shared):
    spreads = tuple(Spread(np.array([0, 1 - share, share]), 1) for share in (deep, 0.9))
    looks_separate = Kinship(126, 0.71, 104, 0.6, 0.5, 3)
    assert (
        Ratio(PairSynteny(None, spreads, None), (1, 2), None, looks_separate).is_shared == is_shared
    )


@pytest.mark.parametrize("copies", [1, 2, 3, 4])
def test_depth_counts_the_regions_though_most_genes_are_single_again(copies):
    rng = np.random.default_rng(copies)
    is_kept = rng.random((copies, GENES)) < 0.12
    is_kept[rng.integers(copies, size=GENES), np.arange(GENES)] = True
    chromosome, ancestor = np.nonzero(is_kept)
    unchanged = axis(np.zeros(GENES, dtype=int))
    blocks = blocks_between(axis(chromosome), unchanged, np.arange(len(ancestor)), ancestor)
    assert [spread.depth for spread in blocks.spreads(blocks.is_recent)] == [copies, 1]
    assert blocks.sizes.sum() > 0.95 * len(ancestor)
