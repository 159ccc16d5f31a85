"""Blocks grouped by age. A mixture proposes groups, and gene order decides which are events."""

from itertools import product

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.synteny.blocks import Blocks

NO_EVENT = -1
_MOST_GROUPS = 5
_SPREADS = (0.03, 0.06, 0.1, 0.15, 0.22)  # of log age, between the blocks of one event
_STRAYS = 0.02  # the share of blocks that belong to no group
_STEPS = 40
_YOUNGEST = 0.01  # ages below it differ by a residue or two
# Regions evolve at unequal speeds, so nearer groups are one event, and so are groups that are
# not much further apart and lie side by side rather than on top of each other.
LEAST_RATIO = 1.3
_CERTAIN_RATIO = 2.5


def group_blocks(blocks: Blocks, ages: Floats) -> Ints:
    """Each block's group, the youngest first, or `NO_EVENT`. `ages` has one for each pair."""
    logs = np.log(ages + _YOUNGEST)
    means = np.bincount(blocks.block, logs) / blocks.sizes
    scatter = np.square(logs - means[blocks.block]).sum() / max(len(logs) - len(blocks), 1)
    errors = scatter / blocks.sizes
    group = _best_mixture(means, errors)
    while len(found := np.unique(group[group != NO_EVENT])) > 1:
        centres = [
            np.average(means[group == one], weights=blocks.sizes[group == one]) for one in found
        ]
        alike = [
            (gap, younger, older)
            for gap, younger, older in zip(np.diff(centres), found, found[1:], strict=False)
            if not _are_distinct(blocks, group == younger, group == older, np.exp(gap))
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
    needed = np.minimum(np.maximum.accumulate(covered[::-1])[::-1], 1 / 2)
    is_wide = np.array([blocks.are_genome_wide(group) for group in groups])
    return np.asarray((covered == covered.max()) | (is_wide & (covered >= needed)))


def _best_mixture(means: Floats, errors: Floats) -> Ints:
    """The likeliest component of each block, with as many components as the BIC allows."""
    stray = _STRAYS / (np.ptp(means) + 1)
    best, group = -np.inf, np.zeros(len(means), dtype=np.int64)
    for count, spread in product(range(1, min(_MOST_GROUPS, len(means)) + 1), _SPREADS):
        variance = (errors + spread**2)[:, None]
        steps = (np.arange(count) + 0.5) / count
        for start in (np.quantile(means, steps), means.min() + steps * np.ptp(means)):
            centres, shares = start, np.full(count, 1 / count)
            for _ in range(_STEPS):
                density = shares * np.exp(-((means[:, None] - centres) ** 2) / (2 * variance))
                density *= (1 - _STRAYS) / np.sqrt(2 * np.pi * variance)
                total = density.sum(axis=1) + stray
                belongs = density / total[:, None] + 1e-12
                centres = means @ (belongs / variance) / (belongs / variance).sum(axis=0)
                shares = belongs.sum(axis=0) / belongs.sum()
            score = np.log(total).sum() - count * np.log(len(means) + 1)
            if score > best and (density.sum(axis=1) > stray).any():
                rank = np.argsort(np.argsort(centres))[density.argmax(axis=1)]
                best, group = score, np.where(density.sum(axis=1) > stray, rank, NO_EVENT)
    return group


def _are_distinct(blocks: Blocks, younger: Bools, older: Bools, ratio: float) -> bool:
    first, second = blocks.depth(younger) > 0, blocks.depth(older) > 0
    overlap = np.mean(first & second) >= first.mean() * second.mean() / 2
    return bool(ratio >= (LEAST_RATIO if overlap else _CERTAIN_RATIO))
