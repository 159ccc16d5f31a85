"""A number with its interval, or the reason why there is none."""

import math
from dataclasses import dataclass, replace

import numpy as np

from paradrift._core.model.arrays import Floats

MIN_PAIRS = 20
LEVEL = 0.95


@dataclass(frozen=True)
class Estimate:
    """A number with its 95% interval, or the reason why there is none.

    Attributes:
        value: The estimate. It is None exactly when there is a reason.
        low, high: The ends of its interval.
        reason: Why there is no value.
        note: A caution about a value that exists.
    """

    value: float | None = None
    low: float | None = None
    high: float | None = None
    reason: str | None = None
    note: str | None = None

    def noting(self, note: str) -> "Estimate":
        """With one more caution in its note."""
        return replace(self, note=f"{self.note}; {note}" if self.note else note)

    def with_error(self, error: float) -> "Estimate":
        """With its interval widened by an independent error of this SD in its logarithm."""
        if not self.value or self.low is None or self.high is None:
            return self
        with np.errstate(divide="ignore"):
            down, up = np.hypot(np.log(np.divide([self.low, self.high], self.value)), 1.96 * error)
        return replace(self, low=self.value / math.exp(down), high=self.value * math.exp(up))

    def reaching(self, values: Floats) -> "Estimate":
        """With its interval widened to hold the finite `values`."""
        if self.low is None or self.high is None:
            return self
        ends = np.append(values[np.isfinite(values)], [self.low, self.high])
        return replace(self, low=float(ends.min()), high=float(ends.max()))


def with_interval(estimate: Estimate, replicates: Floats, lowest: float = -np.inf) -> Estimate:
    """Add the percentile interval of `replicates`, in which NaN marks a fit that failed."""
    if estimate.value is None:
        return estimate
    defined = replicates[np.isfinite(replicates)]
    if len(defined) < 0.1 * len(replicates):
        return Estimate(reason="it rests on so few families that resampling them gives no interval")
    low, high = np.quantile(defined, [(1 - LEVEL) / 2, (1 + LEVEL) / 2])
    estimate = replace(
        estimate,
        low=float(max(min(low, estimate.value), lowest)),
        high=float(max(high, estimate.value)),
    )
    undefined = 1 - len(defined) / len(replicates)
    if undefined > (1 - LEVEL) / 2:
        return estimate.noting(
            f"undefined in {undefined:.0%} of resamples, so the interval is too narrow"
        )
    return estimate
