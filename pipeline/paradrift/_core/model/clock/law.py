"""The clock's closed forms. Age is in changes per site along one lineage."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from paradrift._core.model.arrays import Floats


class Clock(NamedTuple):
    """Sites have Gamma rates, and each redraws from its own few amino acids.

    `floor` is how often two draws at one site agree. `alpha` is the median family's, and `spread`
    the standard deviation of its log between families. Many clocks are the rows of an array.
    """

    alpha: float
    floor: float
    spread: float = 0.0


def identity_at(age: ArrayLike, alpha: ArrayLike, floor: Floats | float) -> Floats:
    """Of a pair, gaps aside.

    >>> round(float(identity_at(0.4, alpha=1, floor=0.2)), 9)
    0.6
    """
    return np.asarray(floor + (1 - floor) * never_redrawn(np.divide(age, (1 - floor) / 2), alpha))


def age_at(identity: ArrayLike, alpha: ArrayLike, floor: Floats | float) -> Floats:
    """The inverse of `identity_at`; infinite at the floor and below."""
    unchanged = np.subtract(identity, floor) / (1 - floor)
    return np.asarray((1 - floor) / 2 * redraws_leaving(unchanged, alpha) + 0.0)  # never -0.0


def never_redrawn(redraws: ArrayLike, alpha: ArrayLike) -> Floats:
    """The share of sites left alone on a path along which the mean site is redrawn so often."""
    return np.asarray(np.exp(np.log1p(np.divide(redraws, alpha)) * np.negative(alpha)))


def redraws_leaving(unchanged: ArrayLike, alpha: ArrayLike) -> Floats:
    with np.errstate(divide="ignore", over="ignore"):
        return np.asarray(np.expm1(-np.log(np.maximum(unchanged, 0)) / alpha) * alpha)
