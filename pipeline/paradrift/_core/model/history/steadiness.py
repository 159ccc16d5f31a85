"""Does one steady rate explain the epochs? If not, where is the burst?"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.history.epochs import Lineages
from paradrift._core.model.history.thresholds import HISTORY
from paradrift._core.model.theory import normal_quantiles

_NORMAL = normal_quantiles(40)
_SPREADS = np.linspace(0, HISTORY.widest_spread, 13)


class Departure(NamedTuple):
    is_beyond_chance: bool
    burst: Bools  # the run of epochs that stands out most, if it does so beyond chance


def departure(seen: Floats, expected: Floats, uncertainty: Floats) -> Departure:
    """Counts are compared as `roots`. `uncertainty` is their covariance beyond that of counting."""
    level = np.sqrt(expected + 1e-6)
    onwards = np.linspace(0, 1, len(level))
    trends = np.array([error * level * onwards**power for power, error in HISTORY.trend_errors])
    covariance = np.diag(1 + (HISTORY.epoch_error * level) ** 2) + trends.T @ trends + uncertainty
    precision = np.linalg.inv(covariance)
    # The rate was fitted, so only the shape is tested.
    precision -= np.outer(precision @ level, precision @ level) / (level @ precision @ level)
    residuals = roots(seen) - roots(expected)
    runs = np.array(list(_runs(len(level))))
    shapes = runs * level
    variances = np.maximum(((shapes @ precision) * shapes).sum(axis=1), 1e-12)
    scores = shapes @ precision @ residuals / np.sqrt(variances)
    has_burst = bool(scores.max() >= HISTORY.burst_score)
    is_misshapen = bool(
        chdtrc(len(level) - 1, max(residuals @ precision @ residuals, 0)) < HISTORY.level
    )
    return Departure(has_burst or is_misshapen, runs[scores.argmax()] & has_burst)


def clock_uncertainty(expected: Floats) -> Floats:
    """The covariance of the `roots` of resamples' expected counts, less the wildest twentieth."""
    away = roots(expected) - np.median(roots(expected), axis=0)
    size = (away**2).sum(axis=1)
    return np.atleast_2d(np.cov(away[size <= np.quantile(size, HISTORY.tame_share)].T))


def roots(counts: Floats) -> Floats:
    """Anscombe's scale, on which a count has a variance of 1."""
    return np.asarray(2 * np.sqrt(np.maximum(counts, 0) + 3 / 8))


def without_loss(age: Floats, rate: Floats) -> Floats:
    return np.asarray(np.exp(-np.minimum(rate * age, 50)))


def with_unequal_families(nodes_per_clade: Ints, clades: float) -> Lineages:
    """Steady rates that differ between families by as much as the sizes of the clades show.

    A clade is all that descends from one gene of the oldest epoch. If genes duplicate alike, clade
    sizes are geometric whatever happened when, so their excess variety is evidence of its own.
    """
    sizes, counts = np.unique(nodes_per_clade[nodes_per_clade > 0], return_counts=True)
    sizes, counts = np.append(sizes, 0), np.append(counts, max(clades - counts.sum(), 0))
    # By the spread, the median of rate x age, and the class of genes.
    odds = np.exp(np.linspace(-9, 3, 97)[:, None] + _SPREADS[:, None, None] * _NORMAL)
    founders = 1 / (1 + odds)
    chances = (founders**2)[..., None] * (odds * founders)[..., None] ** np.minimum(sizes, 200)
    fits = np.log(chances.sum(axis=2) / founders.sum(axis=2)[..., None] + 1e-30) @ counts
    factors = np.exp(_SPREADS[fits.max(axis=1).argmax()] * _NORMAL)
    return partial(_mixed, factors / factors.mean())


def _mixed(factors: Floats, age: Floats, rate: Floats) -> Floats:
    return np.asarray((1 / (1 + (rate * age)[..., None] * factors)).mean(axis=-1))


def _runs(epochs: int) -> Iterator[Bools]:
    for width in range(1, min(HISTORY.widest_burst, epochs - 1) + 1):
        for first in range(epochs - width + 1):
            yield np.isin(np.arange(epochs), range(first, first + width))
