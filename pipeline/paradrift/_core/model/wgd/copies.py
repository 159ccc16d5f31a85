"""How many copies an event made, from the depth of its blocks, and how many of them were kept."""

from typing import NamedTuple

import numpy as np
from scipy.special import comb, factorial

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.estimate import Estimate, with_interval
from paradrift._core.model.resample import REPLICATES
from paradrift._core.model.synteny.anchors import clusters
from paradrift._core.model.synteny.blocks import Blocks, by_part
from paradrift._core.model.synteny.thresholds import SYNTENY
from paradrift._core.model.wgd.thresholds import EVENTS

# Copies of one age, and the events that give them. Four are two doublings too close to part.
# Stray blocks hide any difference between four and more.
STEPS = {2: (2,), 3: (3,), 4: (2, 2)}
_FOUND = np.linspace(0.02, 0.99, 98)  # the chance that a region's partner shows as a block


class Copies(NamedTuple):
    number: int
    is_faint: bool  # most partners are missed, so there may have been more copies


def count_copies(blocks: Blocks, chosen: Bools, later: int) -> Copies:
    """Later events have multiplied every region by `later`, and with it its partners."""
    partners = _partners(blocks, chosen)
    depth = np.bincount(partners)
    # Neighbouring genes have one depth, so the observations are the blocks' ends and stretches.
    observed = depth / depth.sum() * np.sum(2 + blocks.sizes[chosen] / EVENTS.pairs_a_stretch)
    fits = {count: _fits(observed, later * (count - 1)) for count in STEPS}
    # With few partners found, depth is like Poisson's whatever their number.
    best = {
        count: fit[(EVENTS.faint <= _FOUND) | (count == 2)].max() for count, fit in fits.items()
    }
    count = min(
        count for count, fit in best.items() if fit >= max(best.values()) - EVENTS.copies_evidence
    )
    is_faint = bool(_FOUND[fits[count].argmax()] <= EVENTS.faint)
    if count > 2 and _are_interleaved(blocks, chosen, partners, count):
        return Copies(2, is_faint)
    if count != 3:
        return Copies(count, is_faint)
    # Two faded doublings look much like a triplication, which is the rarer and needs more proof.
    lead = fits[3].max() - fits[4].max()
    if lead < -EVENTS.copies_evidence:
        return Copies(4, True)
    return Copies(2 if is_faint else 3, bool(is_faint or lead < EVENTS.copies_evidence))


def _partners(blocks: Blocks, chosen: Bools) -> Ints:
    """The depth at each locus. Blocks that an inversion has parted lead to one partner."""
    locus, partner = blocks.facing(chosen)
    place = blocks.plot.places[np.rint(partner).astype(np.int64)]
    order = np.lexsort((place, locus))
    is_new = (np.diff(locus[order], prepend=-1) > 0) | (
        np.diff(place[order], prepend=0) > SYNTENY.max_gap
    )
    return np.bincount(locus[order][is_new], minlength=blocks.plot.loci)


def _are_interleaved(blocks: Blocks, chosen: Bools, partners: Ints, copies: int) -> bool:
    """Many inversions lay one event's blocks over each other too, but give no gene two partners."""
    paired = np.bincount(blocks.loci[chosen[blocks.block]].ravel(), minlength=len(partners))
    by_depth = comb(partners, 2).sum() / partners.sum() ** 2
    by_copies = comb(copies - 1, 2) / (copies - 1) ** 2 / np.count_nonzero(partners)
    expected = min(by_depth, by_copies) * paired.sum() ** 2
    return bool(comb(np.minimum(paired, partners), 2).sum() < EVENTS.twice_paired * expected)


def _fits(observed: Floats, partners: int) -> Floats:
    """The log likelihood for each of `_FOUND`."""
    depth, found = np.arange(len(observed)), _FOUND[:, None]
    true = comb(partners, depth) * found**depth * (1 - found) ** np.maximum(partners - depth, 0)
    best = np.full(len(_FOUND), -np.inf)
    for share in EVENTS.stray_shares:
        mean = share * partners * found
        stray = np.exp(-mean) * mean**depth / factorial(depth)
        both = np.array([np.convolve(*two)[: len(depth)] for two in zip(true, stray, strict=True)])
        for blind in EVENTS.blind_shares:
            chances = (1 - blind) * both + blind * (depth == 0)
            best = np.maximum(best, np.log(chances + EVENTS.odd_depth) @ observed)
    return best


def retention(blocks: Blocks, chosen: Bools, later: Bools, seed: int) -> Estimate:
    """The share of the genes within the chosen blocks that are still in more than one copy.

    Blocks are found where much was kept, so the interval reaches down to the whole genome's share.
    """
    loci = blocks.plot.loci
    copy, ancestor = (
        clusters(ends[:, 0], ends[:, 1], loci)
        for ends in (blocks.loci[some[blocks.block]] for some in (later, later | chosen))
    )
    descendants = np.bincount(ancestor[np.unique(copy, return_index=True)[1]])
    # Each ancestral gene counts once, shared among the loci that descend from it.
    weight, is_kept = 1 / np.bincount(ancestor)[ancestor], descendants[ancestor] > 1
    # A block starts and ends at a kept gene, whatever the retention.
    ends = blocks.spans[chosen] - [0, 1]
    inner: Ints = blocks.depth(chosen) - np.bincount(ends.ravel(), minlength=loci)
    inside = weight * (np.bincount(ancestor, inner > 0) > 0)[ancestor]
    inside = inside if inside.any() else weight
    kept, genes = by_part(inside * is_kept), by_part(inside)
    drawn = np.random.default_rng(seed).integers(len(genes), size=(REPLICATES, len(genes)))
    replicates = kept[drawn].sum(axis=1) / np.maximum(genes[drawn].sum(axis=1), 1e-9)
    estimate = with_interval(Estimate(float(kept.sum() / genes.sum())), replicates)
    return estimate.reaching(np.array([np.average(is_kept, weights=weight)]))
