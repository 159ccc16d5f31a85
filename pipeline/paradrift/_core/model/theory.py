"""The model's closed forms. Time is mu * t: substitutions per site and lineage."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel, ndtri

from paradrift._core.model.arrays import Floats

NO_ALPHA = "gamma is 1 or less, which no Gamma distribution of rates gives"


def identity_after(time: ArrayLike, alpha: float, chance: float = 0.0) -> Floats:
    """The expected identity p(t) of a pair whose sites have Gamma-distributed rates.

    >>> float(identity_after(0.5, alpha=1))
    0.5
    """
    return np.asarray(chance + (1 - chance) * (1 + 2 * np.asarray(time) / alpha) ** -alpha)


def unchanged_share(identity: ArrayLike, chance: float) -> Floats:
    """The share q of sites never substituted, which is the identity less its part due to chance."""
    return np.asarray((np.asarray(identity) - chance) / (1 - chance))


def divergence_time(unchanged: ArrayLike, gamma: ArrayLike) -> Floats:
    """The time (q^(1 - gamma) - 1) / (2 (gamma - 1)) that leaves a share q of sites unchanged.

    >>> round(float(divergence_time(0.5, gamma=2)), 9)
    0.5
    """
    decay = -np.log(np.asarray(unchanged, dtype=float))
    time: Floats = decay / 2 * exprel((np.asarray(gamma) - 1) * decay)  # exact at gamma = 1 too
    return time


def branch_points_older_than(time: ArrayLike, turnover: ArrayLike) -> Floats:
    """Per gene, in a genome of steady size: 1 / (1 + r t) (Nee, May and Harvey 1994)."""
    return np.asarray(1 / (1 + np.multiply(turnover, time)))


def normal_quantiles(classes: int) -> Floats:
    """The middles of equal shares of a standard normal distribution."""
    return np.asarray(ndtri((np.arange(classes) + 0.5) / classes))
