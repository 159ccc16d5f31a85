"""An event's subgenomes, as far as loss or age tells them apart."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.estimate import Estimate, with_interval
from paradrift._core.model.resample import REPLICATES
from paradrift._core.model.subgenomes.contest import Contest
from paradrift._core.model.subgenomes.lanes import EMPTY, Lanes, Links
from paradrift._core.model.subgenomes.thresholds import SUBGENOMES
from paradrift._core.model.synteny.anchors import Axis
from paradrift._core.model.synteny.blocks import Blocks
from paradrift._core.model.synteny.thresholds import SYNTENY
from paradrift._core.model.wgd.ancestor import Ancestor

UNASSIGNED = -1


@dataclass(frozen=True)
class Split:
    lanes: Lanes
    told_by: Literal["loss", "age"] | None
    loss_p_value: float | None  # None if too little lies side by side to test it
    subgenome: Ints  # by window and lane, from 0, or UNASSIGNED
    retention: list[Estimate] = field(default_factory=list)  # of each, among the genes with a copy
    alike: list[int] = field(default_factory=list)  # the subgenomes that could not be parted

    def of_places(self, places: Ints) -> Ints:
        """A locus has the subgenome of its link, or else of the links on both sides of it."""
        lanes = self.lanes
        label = self.subgenome[lanes.window[lanes.column], lanes.lane]
        label[lanes.lane == EMPTY] = UNASSIGNED
        # A locus with two links takes the one in a lane.
        order = np.lexsort((-label, lanes.links.own))
        linked, first = np.unique(lanes.links.own[order], return_index=True)
        label = label[order[first]]
        before, after = (
            np.searchsorted(linked, places, "right") - 1,
            np.searchsorted(linked, places),
        )
        is_within = (before >= 0) & (after < len(linked))
        after = after.clip(max=len(linked) - 1)
        is_within &= linked[after] - linked[before] <= SYNTENY.max_gap
        return np.where(is_within & (label[before] == label[after]), label[before], UNASSIGNED)


def links_to_ancestor(blocks: Blocks, chosen: Bools) -> Links:
    """Without a relative, the reference is the merged order of the event's own copies."""
    ancestor, loci = Ancestor.before(blocks, chosen), np.flatnonzero(blocks.depth(chosen))
    order = ancestor.order.laid_out()
    places = order.start + 2 * SYNTENY.max_gap * order.chromosome
    return Links(places[ancestor.gene[loci]], blocks.plot.places[loci], np.full(len(loci), np.nan))


def links_between(own: Axis, reference: Axis, genes: Ints, theirs: Ints, distance: Floats) -> Links:
    places = reference.places[reference.locus[theirs]], own.places[own.locus[genes]]
    order = np.lexsort(places[::-1])
    return Links(places[0][order], places[1][order], distance[order])


def split_subgenomes(links: Links, copies: int, seed: int) -> Split:
    """By whichever of loss and age parts more of them, or else parts them more clearly."""
    lanes = Lanes.of(links, copies)
    none = np.full(lanes.regions.shape, UNASSIGNED)
    if (lanes.regions != EMPTY).all(axis=1).sum() < SUBGENOMES.fewest_windows:
        return Split(lanes, None, None, none)
    by_loss = Contest.of_loss(lanes)
    contests = [by_loss, *[Contest.of_age(lanes)] * links.have_ages]
    contest = min(contests, key=lambda one: (len(_alike(one)), one.p_value(one, 0, copies - 1)))
    if len(alike := _alike(contest)) == copies:
        return Split(lanes, None, by_loss.p_value(by_loss, 0, copies - 1), none)
    chances, best = contest.chances, contest.chances.argmax(axis=2)
    is_sure = (chances.max(axis=2) >= SUBGENOMES.sure) & (lanes.regions != EMPTY)
    return Split(
        lanes,
        "loss" if contest is by_loss else "age",
        contest.p_value(by_loss, 0, copies - 1),
        np.where(is_sure & ~np.isin(best, alike), best, UNASSIGNED),
        _retention(lanes, chances, alike, seed),
        alike,
    )


def _alike(contest: Contest) -> list[int]:
    """The subgenomes that it cannot tell from another."""
    every = list(range(contest.lanes.copies))
    if contest.p_value(contest, every[0], every[-1]) >= contest.lanes.links.level:
        return every
    unparted = (
        two
        for two in pairwise(every)
        if contest.p_value(contest, *two) >= SUBGENOMES.p_value_between
    )
    return sorted({one for two in unparted for one in two})


def _retention(lanes: Lanes, chances: Floats, alike: list[int], seed: int) -> list[Estimate]:
    """Each region counts by its chance, since the sure ones are those that differ most."""
    is_whole = np.asarray(lanes.is_spanned.all(axis=1) & lanes.is_kept.any(axis=1))
    kept = np.einsum("wl,wls->ws", lanes.by_window(lanes.is_kept & is_whole[:, None]), chances)
    if alike:
        kept[:, alike] = kept[:, alike].mean(axis=1, keepdims=True)
    counts = np.column_stack([kept, lanes.by_window(is_whole)])
    counts = counts[counts[:, -1] > 0]
    stretches = np.add.reduceat(counts, np.arange(0, len(counts), SUBGENOMES.windows_a_stretch))
    drawn = np.random.default_rng(seed).exponential(size=(REPLICATES, len(stretches)))
    sums = np.vstack([stretches.sum(axis=0), drawn @ stretches])
    shares = sums[:, :-1] / sums[:, -1:]
    return [with_interval(Estimate(float(one[0])), one[1:]) for one in shares.T]
