"""Epochs, and what a steady genome would show in them.

An epoch is a span of five points of identity, so that resamples with other clocks share their
counts. Arrays have one row for each version of a `Resampling`, and the youngest epoch first.
"""

from collections.abc import Callable

import numpy as np

from paradrift._core.model.arrays import Bools, Floats
from paradrift._core.model.clock.law import age_at
from paradrift._core.model.histogram.detection import CEILING, STEP, UNCHANGED, Window
from paradrift._core.model.history.thresholds import HISTORY
from paradrift._core.model.theory import branch_points_older_than, normal_quantiles

# The share of today's genes that had separate ancestors at an age, given the duplication rate.
Lineages = Callable[[Floats, Floats], Floats]
_OLDEST = 1e4
YOUNG = (100 - CEILING) // STEP


class Epochs:
    def __init__(self, window: Window, oldest: int, clocks: Floats) -> None:
        """The last epoch ends at `oldest` percent of identity."""
        self.edges = np.arange(CEILING, oldest - 1, -STEP) / 100
        # Finite proteins blur identities; the window's kernel says how, for cells of identity.
        cells = window.chance_identity + (1 - window.chance_identity) * UNCHANGED[::-1]
        self._kernel = by_epoch(window.kernel[::-1], oldest)
        alpha, floor, spread = clocks.T[:, :, None]
        alphas = alpha * np.exp(spread * normal_quantiles(HISTORY.alpha_classes))
        self._cell_ages = np.minimum(age_at(cells, alphas[:, :, None], floor[:, None]), _OLDEST)
        self.ages = np.minimum(age_at(self.edges, alpha, floor), _OLDEST)

    def shares(self, rate: Floats, lineages: Lineages = branch_points_older_than) -> Floats:
        """Nodes per gene in the columns of `by_epoch`. `rate` may be for the first versions only."""
        remaining = lineages(self._cell_ages[: len(rate)], rate[:, None, None]).mean(axis=1)
        return np.asarray(-np.diff(remaining) @ self._kernel)

    def hazards(self, rate: Floats, lineages: Lineages = branch_points_older_than) -> Floats:
        shares = self.shares(rate, lineages)
        return hazards(shares[:, YOUNG:], 1 - shares[:, :YOUNG].sum(axis=1))

    def fit_rate(
        self, seen: Floats, used: Bools | None = None, lineages: Lineages = branch_points_older_than
    ) -> Floats:
        """The rate at which as many lineages merge in the `used` epochs as by the hazards `seen`."""
        weights = np.ones(seen.shape[1]) if used is None else used.astype(float)
        wanted, rate = np.expm1(np.maximum(seen @ weights, 1e-9)), np.full(len(seen), 0.1)
        for _ in range(HISTORY.rate_rounds):
            expected = np.expm1(np.maximum(self.hazards(rate, lineages) @ weights, 1e-30))
            rate = np.minimum(rate * wanted / expected, 1e3)
        return rate

    def steady_rates(self, rate: Floats) -> Floats:
        """Lasting duplications per lineage in a steady genome. They fall, as loss has had longer."""
        merged = np.diff(np.log1p(rate[:, None] * self.ages))
        return np.asarray(merged / np.maximum(np.diff(self.ages), 1e-9))


def by_epoch(by_percent: Floats, oldest: int) -> Floats:
    """Sum the last axis into spans from 100% down: `YOUNG` above the ceiling, then the epochs."""
    inside = by_percent[..., oldest:][..., ::-1]
    return np.asarray(inside.reshape(*inside.shape[:-1], -1, STEP).sum(axis=-1))


def hazards(nodes: Floats, lineages: Floats) -> Floats:
    """By how much the log of the number of lineages falls in each epoch."""
    remaining = np.column_stack([lineages, lineages[:, None] - nodes.cumsum(axis=1)])
    return np.asarray(-np.diff(np.log(np.maximum(remaining, 1e-3 * lineages[:, None] + 1e-9))))


def short_lived(young_excess: Floats, epochs: int) -> Floats:
    """The copies soon to be lost that reach each epoch, from how they thin out above the ceiling."""
    youngest, young = np.maximum(young_excess, 0).T
    thinning = np.minimum(young / np.maximum(youngest, 1), HISTORY.slowest_thinning)
    return np.asarray(
        (youngest * thinning)[:, None] * thinning[:, None] ** np.arange(1, epochs + 1)
    )
