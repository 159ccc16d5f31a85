"""Regions that share more paralogs than chance allows, in whatever order."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.synteny.anchors import DotPlot, clusters
from paradrift._core.model.synteny.blocks import by_part
from paradrift._core.model.synteny.thresholds import SYNTENY


class SharedRegions(NamedTuple):
    """Of the pairs with another pair near both of their genes."""

    pairs: int
    by_chance: float
    surprise: float  # the excess in standard deviations
    spread: float  # the share of genes in excess pairs, in the median twentieth of the genome

    def reach(self, surprise: float, spread: float) -> bool:
        return self.surprise >= surprise and self.spread >= spread


def shared_regions(plot: DotPlot, seed: int) -> SharedRegions:
    """Chance is the same genes with their partners drawn by lot, which keeps any hot spots."""
    points = _one_a_run(_usable_points(plot))
    return _beyond_chance(points, plot.places, SYNTENY.region_window, seed)


def shared_neighbours(plot: DotPlot, seed: int) -> SharedRegions:
    """The last sign to fade: two or three genes that still lie together in both copies."""
    return _beyond_chance(_usable_points(plot), plot.places, SYNTENY.neighbour_window, seed)


def _usable_points(plot: DotPlot) -> Ints:
    identity = plot.identity
    points = plot.anchors[
        (plot.anchors.weight >= SYNTENY.few_rivals)
        & (identity >= SYNTENY.region_identities[0])
        & (identity < SYNTENY.region_identities[1])
    ].points(plot.places)
    return points[points[:, 1] - points[:, 0] > SYNTENY.region_apart]


def _beyond_chance(points: Ints, places: Ints, window: int, seed: int) -> SharedRegions:
    rng = np.random.default_rng(seed)
    if len(points) < 2:
        return SharedRegions(0, 0.0, 0.0, 0.0)
    drawn = (
        np.sort(rng.permutation(points.ravel()).reshape(-1, 2))
        for _ in range(SYNTENY.region_shuffles)
    )
    real, *shuffled = (_neighboured(one, places, window) for one in (points, *drawn))
    pairs, counts = real.sum() / 2, np.sum(shuffled, axis=1) / 2
    # Neighbours come in twos, so even a rare event has twice the variance of Poisson's.
    deviation = np.sqrt(max(counts.var(), 2 * counts.mean(), 2))
    return SharedRegions(
        int(pairs),
        float(counts.mean()),
        float((pairs - counts.mean()) / deviation),
        float(np.median(by_part(real - np.mean(shuffled, axis=0)))),
    )


def _one_a_run(points: Ints) -> Ints:
    """A copied operon or segment counts once."""
    first, second = KDTree(points).query_pairs(SYNTENY.run_gap, p=np.inf, output_type="ndarray").T
    return points[np.unique(clusters(first, second, len(points)), return_index=True)[1]]


def _neighboured(points: Ints, places: Ints, window: int) -> Floats:
    """For each locus, in how many pairs with a neighbour it is."""
    distance = KDTree(points).query(points, k=2, p=np.inf)[0][:, 1]
    loci = np.searchsorted(places, points[distance <= window].ravel())
    return np.bincount(loci, minlength=len(places)).astype(float)
