"""Anchors, chains and blocks against their plain versions, on seeded random genomes."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import naive_synteny as naive
from paradrift._core.model.arrays import Pairs
from paradrift._core.model.synteny.anchors import Anchors, DotPlot, GeneOrder
from paradrift._core.model.synteny.chains import find_chains, least_score
from paradrift._core.model.synteny.completion import complete_blocks
from paradrift._core.model.synteny.strict import strict_blocks

SEEDS = st.integers(0, 2**32)


def random_order(seed, genes=1_500):
    """Diagonals of all lengths and ages, hits beside them, rivals, arrays, noise, unplaced genes."""
    rng, links = np.random.default_rng(seed), {}
    for size in rng.choice([2, 2, 3, 4, 8, 16], 12):
        first, second = rng.integers(genes, size=2)
        direction, identity, gap = rng.choice([-1, 1]), rng.uniform(0.35, 0.9), rng.integers(2, 14)
        for _ in range(size):
            first, second = first + rng.integers(1, gap), second + direction * rng.integers(1, gap)
            links[first, second + rng.choice([0, 0, 0, 14])] = identity + rng.normal(0, 0.03)
            for _ in range(rng.choice([0, 0, 0, 1, 5])):
                links[first, rng.integers(genes)] = identity + rng.normal(0, 0.05)
    links |= {(gene, gene + rng.integers(1, 45)): 0.9 for gene in rng.integers(genes, size=30)}
    links |= {tuple(ends): rng.uniform(0.3, 1) for ends in rng.integers(genes, size=(20, 2))}
    links = {tuple(sorted(np.mod(ends, genes))): value for ends, value in links.items()}
    links = {ends: value for ends, value in links.items() if ends[0] != ends[1]}
    name = rng.permutation(genes)  # a gene's number says nothing of its place
    ends, identity = np.sort(name[list(links)]), np.array([*links.values()]).clip(max=1)
    unused = np.zeros(len(links))
    # Odd scores tie with each other, but never with seven tenths of another.
    pairs = Pairs(
        *ends.T, identity, unused, unused, unused, 2 * np.round(100 * identity) + 1, unused
    )
    rank = np.argsort(name)
    chromosome = np.where(rng.random(genes) < 0.03, -1, 3 * rank // genes)
    return GeneOrder(
        chromosome, 10 * rank, rng.choice([100, 150, 170], genes, p=[0.1, 0.8, 0.1]), pairs
    )


def dots_of(anchors):
    columns = (getattr(anchors, name).tolist() for name in naive.Dot._fields)
    return [naive.Dot(*row) for row in zip(*columns, strict=True)]


def members(blocks):
    return [blocks.anchor[blocks.block == number].tolist() for number in range(len(blocks))]


@given(SEEDS)
def test_loci_and_anchors_are_the_plain_ones(seed):
    order = random_order(seed, genes=400)
    plot, order = DotPlot.of(order), order.laid_out()
    locus, places = naive.naive_loci(order)
    assert {gene: plot.locus[gene] for gene in locus} == locus
    assert plot.places.tolist() == places
    assert dots_of(plot.anchors) == naive.naive_anchors(order)


@given(SEEDS, st.sampled_from([2, 3]), st.booleans())
def test_chains_are_the_plain_ones(seed, fewest, is_shuffled):
    plot = DotPlot.of(random_order(seed))
    places = np.random.default_rng(seed).permutation(plot.places) if is_shuffled else plot.places
    found = find_chains(plot.anchors, places, fewest)
    expected = naive.naive_chains(dots_of(plot.anchors), places.tolist(), fewest)
    assert [(c.anchors, c.runs) for c in found] == [(c.anchors, c.runs) for c in expected]
    assert [(c.score, c.spread) for c in found] == [
        pytest.approx((c.score, c.spread)) for c in expected
    ]


@given(SEEDS)
def test_no_chain_at_all_scores_above_the_first(seed):
    rng, places = np.random.default_rng(seed), np.arange(600)
    ends = rng.integers(70, size=(2, 12)) + np.array([[0], [300]])
    anchors = Anchors(np.arange(12), *ends, rng.uniform(0.2, 1, 12), np.ones(12))
    step = naive.step_scorer(dots_of(anchors), places)

    def scores(chain, direction):
        yield sum(step(*one, direction) for one in pairwise(chain))
        for after in range(12):
            if step(chain[-1], after, direction) is not None:
                yield from scores([*chain, after], direction)

    best = max(one for first in range(12) for way in (1, -1) for one in scores([first], way))
    assert find_chains(anchors, places, 2)[0].score == pytest.approx(best)


CHAINS = st.lists(st.tuples(st.integers(-2, 12).map(float), st.integers(2, 30)), max_size=12)


@given(CHAINS, CHAINS, st.integers(1, 30))
def test_the_least_score_is_the_plain_one(real, shuffled, shuffles):
    assert least_score(real, shuffled, shuffles) == naive.naive_least_score(
        real, shuffled, shuffles
    )


def test_completed_blocks_are_the_plain_ones():
    gained = 0
    for seed in range(12):
        plot = DotPlot.of(random_order(seed))
        strict = strict_blocks(plot, seed).blocks
        found = members(complete_blocks(strict, seed))
        dots, places = dots_of(plot.anchors), plot.places.tolist()
        assert found == naive.naive_completion(dots, places, plot.identity, members(strict), seed)
        gained += sum(map(len, found)) > len(strict.anchor)
    assert gained >= 6  # or the completion was hardly tried
