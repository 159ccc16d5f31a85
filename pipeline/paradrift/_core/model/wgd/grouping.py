"""Blocks grouped by age. A mixture proposes groups, and gene order decides which are events."""

from itertools import product

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.synteny.blocks import Blocks
from paradrift._core.model.wgd.block_ages import BlockAges
from paradrift._core.model.wgd.copies import count_copies
from paradrift._core.model.wgd.thresholds import EVENTS

NO_EVENT = -1


def group_blocks(blocks: Blocks, ages: Floats) -> Ints:
    """Each block's group, the youngest first, or `NO_EVENT`. `ages` has one for each pair."""
    dated = BlockAges.of(blocks, ages)
    group = _best_mixture(dated.logs, dated.errors)
    while len(found := np.unique(group[group != NO_EVENT])) > 1:
        centres = [dated.centre(group == one) for one in found]
        alike = [
            (gap, younger, older)
            for gap, younger, older in zip(np.diff(centres), found, found[1:], strict=False)
            if not are_distinct(blocks, group == younger, group == older, np.exp(gap))
        ]
        if not alike:
            break
        _, younger, older = min(alike)
        group[group == older] = younger
    kept = found[_are_events(blocks, [group == one for one in found])]
    return np.where(np.isin(group, kept), np.searchsorted(kept, group), NO_EVENT)


def _are_events(blocks: Blocks, groups: list[Bools]) -> Bools:
    """The widest group is one. Order decays, so an event that covers less than an older one is not."""
    covered = np.array([np.mean(blocks.depth(group) > 0) for group in groups])
    needed = np.minimum(np.maximum.accumulate(covered[::-1])[::-1], EVENTS.enough_cover)
    is_wide = np.array([blocks.are_genome_wide(group) for group in groups])
    return np.asarray((covered == covered.max()) | (is_wide & (covered >= needed)))


def _best_mixture(means: Floats, errors: Floats) -> Ints:
    """The likeliest component of each block, with as many components as the BIC allows."""
    stray = EVENTS.strays / (np.ptp(means) + 1)
    best, group = -np.inf, np.zeros(len(means), dtype=np.int64)
    for count, spread in product(range(1, min(EVENTS.most_groups, len(means)) + 1), EVENTS.spreads):
        variance = (errors + spread**2)[:, None]
        steps = (np.arange(count) + 0.5) / count
        for start in (np.quantile(means, steps), means.min() + steps * np.ptp(means)):
            centres, shares = start, np.full(count, 1 / count)
            for _ in range(EVENTS.mixture_steps):
                density = shares * np.exp(-((means[:, None] - centres) ** 2) / (2 * variance))
                density *= (1 - EVENTS.strays) / np.sqrt(2 * np.pi * variance)
                total = density.sum(axis=1) + stray
                belongs = density / total[:, None] + 1e-12
                centres = means @ (belongs / variance) / (belongs / variance).sum(axis=0)
                shares = belongs.sum(axis=0) / belongs.sum()
            score = np.log(total).sum() - count * np.log(len(means) + 1)
            if score > best and (density.sum(axis=1) > stray).any():
                rank = np.argsort(np.argsort(centres))[density.argmax(axis=1)]
                best, group = score, np.where(density.sum(axis=1) > stray, rank, NO_EVENT)
    return group


def are_distinct(blocks: Blocks, younger: Bools, older: Bools, ratio: float) -> bool:
    first, second = blocks.depth(younger) > 0, blocks.depth(older) > 0
    overlap = np.mean(first & second) >= first.mean() * second.mean() * EVENTS.overlap
    return bool(ratio >= (EVENTS.least_ratio if overlap else EVENTS.certain_ratio))


def are_one_triplication(blocks: Blocks, younger: Bools, older: Bools) -> bool:
    """A hexaploid's two nearest subgenomes look like a doubling, but one that left out the third.

    That third then has two older partners where the others have one.
    """
    is_doubled, depth = blocks.depth(younger) > 0, blocks.depth(older)
    if is_doubled.mean() > EVENTS.two_of_three:
        return False
    return bool(depth[~is_doubled].mean() >= EVENTS.third_deeper * depth[is_doubled].mean())


def older_within(blocks: Blocks, chosen: Bools, ages: BlockAges) -> Bools:
    """The blocks of an older event among these, where ages overlap too much for the mixture.

    The best blocks that give each region one partner are chosen blind to their age. In a
    triplication the others are as old as they are.
    """
    none = np.zeros(len(blocks), dtype=bool)
    if count_copies(blocks, chosen, 1).number == 2:
        return none
    is_free, rest = np.ones(blocks.plot.loci, dtype=bool), chosen.copy()
    quality = blocks.sizes**2 / np.diff(blocks.spans).sum(axis=(1, 2))
    for block in np.argsort(-quality, kind="stable").tolist():
        sides = [is_free[start:stop] for start, stop in blocks.spans[block]]
        if chosen[block] and min(side.mean() for side in sides) >= 0.5:
            rest[block] = sides[0][:] = sides[1][:] = False
    if not rest.any():
        return none
    needed = max(
        np.log(EVENTS.hidden_ratio), EVENTS.hidden_errors * ages.error(chosen & ~rest, rest)
    )
    return rest if np.log(ages.ratio(chosen & ~rest, rest)) >= needed else none
