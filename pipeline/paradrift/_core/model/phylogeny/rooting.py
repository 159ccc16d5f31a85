"""Where the root lies: at the least deviation from a clock (Tria, Landan and Dagan 2017).

Two things help. Paralogs older than all the genomes have drifted further apart in a fast lineage,
which tells its speed. And the genomes that share a whole-genome duplication must form a clade.
"""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import squareform

from paradrift._core.model.arrays import Floats
from paradrift._core.model.orthology.evidence import Relatives, pair_keys
from paradrift._core.model.orthology.groups import Labels
from paradrift._core.model.phylogeny.joining import sides
from paradrift._core.model.phylogeny.thresholds import PHYLOGENY
from paradrift._core.model.phylogeny.tree import clade_of, members

_TINY = 1e-9


class Root(NamedTuple):
    split: int
    share: float  # of its branch, on the side that names the split
    unevenness: float  # how much the lineages' lengths differ from this root, as a share
    margin: float  # the difference in the two sides' speeds that would move it to another branch
    is_narrowed: bool  # a shared duplication ruled out a branch that fits the clock better

    @property
    def is_guess(self) -> bool:
        return self.margin < max(PHYLOGENY.least_margin, 2 * self.unevenness)


def find_root(
    lengths: dict[int, float], leads: Floats, clades: Collection[int] = (), given: int | None = None
) -> Root:
    """`leads` is how far each tip is thought to be ahead of a clock. No root lies inside `clades`."""
    splits, length, tips = list(lengths), np.array(list(lengths.values())), len(leads)
    inside, (first, second) = sides(splits, tips), np.triu_indices(tips, 1)
    weight = 1 / np.maximum(length @ np.abs(inside[:, first] - inside[:, second]), _TINY) ** 2
    everything = (1 << tips) - 1
    allowed = [
        split
        for split in splits
        if not any(
            side != one and side & one == side
            for one in clades
            for side in (split, everything ^ split)
        )
    ] or splits

    def fit(split: int) -> tuple[float, Root]:
        row = splits.index(split)
        overlap = inside @ inside[row]
        is_clade = (overlap == 0) | (overlap == inside.sum(axis=1))
        others = np.where(is_clade[:, None], inside, 1 - inside)
        others[row] = 1 - inside[row]
        # With the root at the named side's end of the branch, and as it moves away from there.
        height, slope = length @ others - leads, 2 * inside[row] - 1
        gap, change = height[first] - height[second], slope[first] - slope[second]
        moved = float(np.clip(-(weight * gap) @ change / (weight @ change**2), 0, length[row]))
        height = height + moved * slope
        ends = ((split, moved), (everything ^ split, length[row] - moved))
        room = [far for side, far in ends if side.bit_count() > 1 and side not in clades]
        mean = max(height.mean(), _TINY)
        share = moved / length[row] if length[row] else 0.5
        root = Root(split, share, height.std() / mean, 2 * min(room, default=np.inf) / mean, False)
        return float(weight @ (gap + moved * change) ** 2), root

    if given is not None:
        return fit(given)[1]
    fits = sorted(map(fit, splits))
    root = next(one for _, one in fits if one.split in allowed)
    return root._replace(is_narrowed=root is not fits[0][1])


def doubled_clades(splits: Collection[int], depth: Floats) -> list[int]:
    """Those whose genomes lie deeper against the rest than against each other. NaN is no depth."""
    tips, found = len(depth), []
    for side in (*splits, *(clade_of(range(tips)) ^ split for split in splits)):
        inner = np.array(members(side))
        outer = np.setdiff1d(np.arange(tips), inner)
        known = [
            (within[~np.isnan(within)], beyond[~np.isnan(beyond)])
            for within, beyond in zip(
                depth[np.ix_(inner, inner)], depth[np.ix_(inner, outer)], strict=True
            )
        ]
        if all(len(near) and len(far) and far.min() > near.max() for near, far in known):
            found.append(side)
    return found


def paralog_leads(
    relatives: Relatives, families: Labels, speeds: list[Floats], distances: Floats
) -> Floats:
    """Each lineage's length less the mean, drawn towards 0 as far as it is uncertain."""
    tips, columns = len(relatives), []
    for tip, genome in enumerate(relatives.genomes):
        pairs = genome.paralogs
        ends = np.sort([families[tip][pairs.gene_a], families[tip][pairs.gene_b]], axis=0)
        speed = speeds[tip][pairs.gene_a] + speeds[tip][pairs.gene_b]
        is_used = (ends[0] != ends[1]) & ~np.isnan(speed)
        values = np.array([np.ones(len(pairs)), pairs.distance, speed, pairs.sites])
        columns.append((pair_keys(*ends)[is_used], values[:, is_used]))
    keys, holders = np.unique(
        np.concatenate([np.unique(one) for one, _ in columns]), return_counts=True
    )
    keys = keys[holders >= max(PHYLOGENY.widespread * tips, 2)]
    table = np.zeros((4, len(keys), tips))
    for tip, (own, values) in enumerate(columns):
        is_kept = np.isin(own, keys)
        np.add.at(table[:, :, tip].T, np.searchsorted(keys, own[is_kept]), values[:, is_kept].T)
    distance, speed, sites = table[1:] / np.where(table[0] > 0, table[0], np.nan)
    mean, speed, sites = (
        np.nanmean(one, axis=1, keepdims=True) for one in (distance, speed, sites)
    )
    weight = (
        ~np.isnan(distance)
        * (mean < PHYLOGENY.oldest_paralogs)
        * sites
        / (mean + 0.1)
        / (1 + mean) ** 2
    )
    if np.any(np.count_nonzero(weight, axis=0) < PHYLOGENY.fewest_paralogs):
        return np.zeros(tips)
    terms, scale = weight * speed * np.nan_to_num(distance - mean), (weight * speed**2).sum(axis=0)
    leads = terms.sum(axis=0) / np.maximum(scale, _TINY)
    noise = np.mean((terms**2).sum(axis=0) / np.maximum(scale, _TINY) ** 2)
    expected = (PHYLOGENY.lineage_spread * squareform(distances).max() / 2) ** 2
    return np.asarray((leads - leads.mean()) * expected / max(expected + noise, _TINY))
