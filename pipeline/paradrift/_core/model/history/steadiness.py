"""Does one steady rate explain the epochs? If not, where is the burst?"""

from functools import cache, partial
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc, exprel

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.history.epochs import Lineages
from paradrift._core.model.history.thresholds import HISTORY
from paradrift._core.model.theory import normal_quantiles

_NORMAL = normal_quantiles(40)
_SPREADS = np.linspace(0, HISTORY.widest_spread, 31)
_BOUND = 1.35  # a one-sided 95% bound lies this far down in log likelihood
_FEW_NORMAL = normal_quantiles(15)


class Departure(NamedTuple):
    is_beyond_chance: bool
    burst: Bools  # the run of epochs that stands out most, if it does so beyond chance


class Spread(NamedTuple):
    """The SD of the families' log rates, each in its own changes. Unequal speeds are part of it."""

    likeliest: float
    highest: float

    @property
    def of_speeds(self) -> float:
        """The most that the speeds may differ."""
        return min(self.highest, HISTORY.real_speed_sd)


def departure(seen: Floats, expected: Floats, uncertainty: Floats) -> Departure:
    """Counts are compared as `roots`. `uncertainty` is their covariance beyond that of counting."""
    level, precision = np.sqrt(expected + 1e-6), _precision(expected, uncertainty)
    residuals = roots(seen) - roots(expected)
    runs = _runs(len(level))
    shapes = runs * level
    variances = np.maximum(((shapes @ precision) * shapes).sum(axis=1), 1e-12)
    scores = shapes @ precision @ residuals / np.sqrt(variances)
    has_burst = bool(scores.max() >= HISTORY.burst_score)
    is_misshapen = bool(
        chdtrc(len(level) - 1, max(residuals @ precision @ residuals, 0)) < HISTORY.level
    )
    return Departure(has_burst or is_misshapen, runs[scores.argmax()] & has_burst)


def rules_out(seen: Floats, steady: Floats, rival: Floats, uncertainty: Floats) -> bool:
    """Whether the counts fall clearly short of how the `rival` differs from a steady history."""
    away, precision = roots(rival) - roots(steady), _precision(steady, uncertainty)
    error = np.sqrt(np.maximum(away @ precision @ away, 1e-12))
    return bool(away @ precision @ (roots(rival) - roots(seen)) >= HISTORY.ruled_out * error)


def _precision(expected: Floats, uncertainty: Floats) -> Floats:
    level = np.sqrt(expected + 1e-6)
    onwards = np.linspace(0, 1, len(level))
    trends = np.array([error * level * onwards**power for power, error in HISTORY.trend_errors])
    covariance = np.diag(1 + (HISTORY.epoch_error * level) ** 2) + trends.T @ trends + uncertainty
    precision = np.linalg.inv(covariance)
    # The rate was fitted, so only the shape is tested.
    fitted = np.outer(precision @ level, precision @ level) / (level @ precision @ level)
    return np.asarray(precision - fitted)


def missed_pairs(expected: Floats, of_events: Floats) -> Floats:
    """The covariance that comes of a doubling's pairs which lie in no block, and so are counted."""
    away = roots(expected + HISTORY.missed_share * of_events) - roots(expected)
    return np.outer(away, away)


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
    """Steady rates that differ between families by as much as the sizes of the clades show."""
    return with_spread(spread_of(nodes_per_clade, clades).likeliest)


def spread_of(nodes_per_clade: Ints, clades: float) -> Spread:
    """From the sizes of the clades.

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
    best = fits.max(axis=1)
    return Spread(_SPREADS[best.argmax()], _SPREADS[best >= best.max() - _BOUND].max())


def with_spread(spread: float) -> Lineages:
    factors = np.exp(spread * _NORMAL) if spread else np.ones(1)
    return partial(_mixed, factors / factors.mean())


def fading(shape: Lineages, horizon: float, age: Floats, rate: Floats) -> Floats:
    """Old nodes go missing, since gaps pile up and no family reaches back for ever."""
    return shape(age * exprel(-age / horizon), rate)


def middle_half(edges: Floats) -> Floats:
    return edges[len(edges) // 4 : len(edges) - len(edges) // 4]


def _burst_time(burst_age: float, age: Floats) -> Floats:
    """How long a steady genome would take for the duplications that one with a burst has had."""
    width = HISTORY.burst_width * burst_age
    return age + (HISTORY.burst_fold - 1) * np.clip(age - burst_age + width / 2, 0, width)


def with_burst(burst_age: float, speed_sd: float, age: Floats, rate: Floats) -> Floats:
    time = _burst_time(burst_age, age[..., None] * np.exp(speed_sd * _FEW_NORMAL))
    return np.asarray((1 / (1 + rate[..., None] * time)).mean(axis=-1))


def with_changed_speeds(root_age: float, speed_sd: float, age: Floats, rate: Floats) -> Floats:
    """A steady history in which two copies take on a speed of their own.

    Orthologs measure each copy's speed back to the root. So a duplication from before the root never
    looks younger than the root, while later ones scatter across it, and ages pile up just beyond it.
    """
    speed = np.exp(speed_sd * _FEW_NORMAL)
    seen = age[..., None, None] * np.exp(HISTORY.dating_error * _FEW_NORMAL)[:, None]
    time = np.minimum(seen / speed, root_age) + np.maximum(seen - root_age, 0) / speed
    return np.asarray((1 / (1 + rate[..., None, None] * time)).mean(axis=(-2, -1)))


def _mixed(factors: Floats, age: Floats, rate: Floats) -> Floats:
    return np.asarray((1 / (1 + (rate * age)[..., None] * factors)).mean(axis=-1))


@cache
def _runs(epochs: int) -> Bools:
    widths, epoch = range(1, min(HISTORY.widest_burst, epochs - 1) + 1), np.arange(epochs)
    starts = ((first, width) for width in widths for first in range(epochs - width + 1))
    return np.array([(epoch >= first) & (epoch < first + width) for first, width in starts])
