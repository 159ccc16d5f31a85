"""Collinear blocks: runs of paralogs that stand in the same order in two places of a genome."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from paradrift.model.arrays import Floats, Ints, Pairs

UNPLACED = -1
# Every search includes the pairs of such lengths, so blocks do not depend on its shortcuts.
MIN_LENGTH_RATIO = 0.6
_PROXIMAL = 10  # paralogs this near are one tandem array
_LOCAL = 30  # pairs this near are a local repeat, not two regions
_RIVAL_SCORE = 0.7  # a hit with this share of a pair's score competes with it
_MAX_RIVALRY = 2
_TYPICAL_GAP = 8
_MAX_GAP = 40
_RUN_GAP = 3  # anchors this near on both sides are one run
_MIN_ANCHORS = 3
_SHUFFLES = 20
_FALSE_SHARE = 0.05


@dataclass(frozen=True)
class GeneOrder:
    chromosome: Ints  # of each gene, or UNPLACED
    start: Ints
    length: Ints
    pairs: Pairs  # every gene pair with a hit, whatever its coverage


@dataclass(frozen=True)
class Synteny:
    """Each anchor's genes and block (from 0, the best first), and how much the blocks span."""

    gene_a: Ints
    gene_b: Ints
    block: Ints
    coverage: float
    shuffled_coverage: float


class _Anchors(NamedTuple):
    pair: Ints
    locus_a: Ints
    locus_b: Ints
    weight: Floats


class _Chain(NamedTuple):
    score: float
    anchors: list[int]
    spread: float  # the part of the score that is earned by leaps from run to run
    runs: int


def find_blocks(order: GeneOrder, seed: int) -> Synteny:
    """The chains that score so well that shuffled orders give under 5% as many anchors."""
    locus, locus_chromosome = _collapse_arrays(order)
    # Chromosomes lie on one axis, too far apart for a chain to cross.
    places = np.arange(len(locus_chromosome)) + 2 * _MAX_GAP * locus_chromosome
    anchors = _choose_anchors(order, locus, places)
    rng = np.random.default_rng(seed)
    layouts = [places, *(rng.permutation(places) for _ in range(_SHUFFLES))]
    real, *shuffled = (_chains(anchors, layout) for layout in layouts)
    by_chance = [chain for chains in shuffled for chain in chains]
    least = _least_score(*([(c.score, len(c.anchors)) for c in cs] for cs in (real, by_chance)))
    least_spread = _least_score(*([(c.spread, c.runs) for c in cs] for cs in (real, by_chance)))
    coverages = [
        _coverage([c for c in chains if c.score >= least], least_spread, anchors, layout)
        for chains, layout in zip([real, *shuffled], layouts, strict=True)
    ]
    blocks = [chain.anchors for chain in real if chain.score >= least]
    pairs = order.pairs[anchors.pair[[anchor for block in blocks for anchor in block]]]
    numbers = np.repeat(np.arange(len(blocks)), [len(block) for block in blocks])
    return Synteny(pairs.gene_a, pairs.gene_b, numbers, coverages[0], float(np.mean(coverages[1:])))


def _comparable(order: GeneOrder) -> Ints:
    """The pairs of placed genes of similar length."""
    ends = np.array([order.pairs.gene_a, order.pairs.gene_b])
    lengths = order.length[ends]
    is_placed = (order.chromosome[ends] != UNPLACED).all(axis=0)
    return np.flatnonzero(is_placed & (lengths.min(0) >= MIN_LENGTH_RATIO * lengths.max(0)))


def _collapse_arrays(order: GeneOrder) -> tuple[Ints, Ints]:
    """Each gene's locus, numbered along the genome, and each locus's chromosome."""
    genes = len(order.chromosome)
    along = np.lexsort((order.start, order.chromosome))
    rank = np.argsort(along)
    pairs = order.pairs[_comparable(order)]
    near = pairs[
        (order.chromosome[pairs.gene_a] == order.chromosome[pairs.gene_b])
        & (np.abs(rank[pairs.gene_a] - rank[pairs.gene_b]) <= _PROXIMAL)
    ]
    links = coo_matrix((np.ones(len(near)), (near.gene_a, near.gene_b)), shape=(genes, genes))
    array = connected_components(links, directed=False)[1]
    first_ranks = np.unique(array[along], return_index=True)[1]
    starts = np.sort(first_ranks[order.chromosome[along[first_ranks]] != UNPLACED])
    return np.searchsorted(starts, first_ranks[array]), order.chromosome[along[starts]]


def _choose_anchors(order: GeneOrder, locus: Ints, places: Ints) -> _Anchors:
    """The best pair of each two loci, weighted down by the rivals that large families bring."""
    pair = _comparable(order)
    # Simulated pairs have no bit score.
    scores = np.where(np.isnan(order.pairs.bitscore), order.pairs.identity, order.pairs.bitscore)
    pair = pair[np.argsort(-scores[pair], kind="stable")]
    ends = np.sort([locus[order.pairs.gene_a[pair]], locus[order.pairs.gene_b[pair]]], axis=0)
    is_distant = places[ends[1]] - places[ends[0]] > _LOCAL
    pair, ends = pair[is_distant], ends[:, is_distant]
    best = np.unique(ends[0] * len(places) + ends[1], return_index=True)[1]
    pair, ends = pair[best], ends[:, best]
    # Sorting by locus and then score lets one search count a locus's hits above any score.
    score = scores[pair] / (1 + scores.max(initial=0))
    keys = np.sort((ends + score).ravel())
    rivals = np.searchsorted(keys, ends + 1) - np.searchsorted(keys, ends + _RIVAL_SCORE * score)
    rivalry = np.sqrt(rivals.prod(axis=0))
    kept = rivalry <= _MAX_RIVALRY
    return _Anchors(pair[kept], ends[0, kept], ends[1, kept], 1 / rivalry[kept])


def _points(anchors: _Anchors, places: Ints) -> Ints:
    return np.sort(np.column_stack([places[anchors.locus_a], places[anchors.locus_b]]), axis=1)


def _chains(anchors: _Anchors, places: Ints) -> list[_Chain]:
    """Disjoint chains, the best first. A step scores its odds in a block against mere chance."""
    points = _points(anchors, places)
    if len(points) < _MIN_ANCHORS:
        return []
    links = KDTree(points).query_pairs(_MAX_GAP, p=np.inf, output_type="ndarray")
    links = np.where(
        (points[links[:, 0], 0] < points[links[:, 1], 0])[:, None], links, links[:, ::-1]
    )
    links = links[np.lexsort((links[:, 0], links[:, 1], points[links[:, 1], 0]))]
    steps = points[links[:, 1]] - points[links[:, 0]]
    density = anchors.weight.sum() / (len(places) ** 2 / 2)
    gains = (
        np.log(anchors.weight[links]).mean(axis=1)
        - np.log(density * _TYPICAL_GAP**2)
        - np.abs(steps).sum(axis=1) / _TYPICAL_GAP
    )
    ends = []
    for direction in (1, -1):
        usable = (steps[:, 0] > 0) & (direction * steps[:, 1] > 0)
        scores: dict[int, float] = {}
        previous: dict[int, tuple[int, float]] = {}
        for (before, anchor), gain in zip(
            links[usable].tolist(), gains[usable].tolist(), strict=True
        ):
            if (score := scores.get(before, 0) + gain) > scores.get(anchor, 0):
                scores[anchor], previous[anchor] = score, (before, gain)
        ends += [(score, anchor, previous) for anchor, score in scores.items()]
    chains, taken = [], set()
    for _, anchor, previous in sorted(ends, key=lambda end: -end[0]):
        members, step_gains = [anchor], []
        while members[-1] in previous and previous[members[-1]][0] not in taken:
            before, gain = previous[members[-1]]
            members.append(before)
            step_gains.append(gain)
        if anchor not in taken and len(members) >= _MIN_ANCHORS:
            taken.update(members)
            leaps = np.abs(np.diff(points[members], axis=0)).max(axis=1) > _RUN_GAP
            chains.append(_Chain(sum(step_gains), members, leaps @ step_gains, 1 + leaps.sum()))
    return sorted(chains, reverse=True)


def _least_score(real: list[tuple[float, int]], shuffled: list[tuple[float, int]]) -> float:
    """The lowest score down to which the shuffles give under 5% as much, by the chains' sizes."""
    scores, sizes = np.reshape(shuffled, (-1, 2)).T
    least, found = np.inf, 0
    for score, size in sorted(real, reverse=True):
        found += size
        if score > 0 and sizes[scores >= score].sum() / _SHUFFLES <= _FALSE_SHARE * found:
            least = score
    return float(least)


def _coverage(blocks: list[_Chain], least_spread: float, anchors: _Anchors, places: Ints) -> float:
    """The share of loci within blocks.

    After a WGD, lost copies leave gaps between the anchors, and those belong to the block. A copied
    operon or prophage is one tight run, and says nothing of the genes between it and a stray
    anchor. So gaps count only where the leaps alone make a block significant.
    """
    points = _points(anchors, places)
    is_covered = np.zeros(places.max() + 1, dtype=bool)
    for block in blocks:
        is_covered[points[block.anchors]] = True
        if block.spread >= least_spread and block.runs >= _MIN_ANCHORS:
            for side in points[block.anchors].T:
                is_covered[side.min() : side.max() + 1] = True
    return float(is_covered[places].mean())
