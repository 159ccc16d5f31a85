"""The verdict on one genome's history, which must hold whatever the speeds of its families.

A slow family looks young, so unequal speeds blur a burst and bend a steady history. A history is
unsteady only if no plausible spread of speeds explains it, and steady only if a burst would have shown.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from typing import Literal

import numpy as np

from paradrift._core.model.arrays import Bools, Floats
from paradrift._core.model.history import steadiness
from paradrift._core.model.history.epochs import Epochs, Lineages
from paradrift._core.model.history.thresholds import HISTORY
from paradrift._core.model.theory import branch_points_older_than

Verdict = Literal["yes", "no", "undecided"]
Finding = Literal[
    "too few",
    "steady",
    "blurred",
    "unequal families",
    "changed speeds",
    "growth",
    "burst",
    "uneven",
]
VERDICTS: dict[Finding, Verdict] = {
    "too few": "undecided",
    "steady": "yes",
    "blurred": "undecided",
    "growth": "undecided",
    "unequal families": "undecided",
    "changed speeds": "undecided",
    "burst": "no",
    "uneven": "no",
}


@dataclass(frozen=True)
class Trial:
    """The duplications that belong to no whole-genome duplication, by epoch."""

    epochs: Epochs
    corrected: Epochs  # the same, on the clock for real exchange rates
    hazards: Floats
    lineages: float  # at the young end
    leaked: Floats  # short-lived copies, which were taken off
    of_events: Floats  # nodes, which were set apart
    spread: steadiness.Spread
    replicates: slice

    @cached_property
    def seen(self) -> Floats:
        return self._nodes(self.hazards)

    def _nodes(self, hazards: Floats) -> Floats:
        return np.asarray(-self.lineages * np.diff(np.exp(-hazards.cumsum(axis=-1)), prepend=1))

    def _expected(self, epochs: Epochs, shape: Lineages, versions: int = 1) -> Floats:
        """The proteome's own nodes, spread over the epochs by each of the first versions' clocks."""
        own = np.tile(self.hazards, (versions, 1))
        return self._nodes(epochs.hazards(epochs.fit_rate(own, None, shape), shape))

    @cached_property
    def _uncertainty(self) -> Floats:
        steady = self._expected(self.epochs, branch_points_older_than, len(self.epochs.ages))
        leak = (self.leaked + (HISTORY.leak_error * self.leaked) ** 2) / (steady[0] + 1)
        missed = steadiness.missed_pairs(steady[0], self.of_events)
        of_clock = steadiness.clock_uncertainty(steady[self.replicates])
        return np.asarray(of_clock + np.diag(leak) + missed)

    def _on_both_clocks(self, shape: Lineages) -> Iterator[Floats]:
        return (self._expected(epochs, shape)[0] for epochs in (self.epochs, self.corrected))

    def _departures(self, *shapes: Lineages) -> list[steadiness.Departure]:
        return [
            steadiness.departure(self.seen, expected, self._uncertainty)
            for shape, horizon in product(shapes, HISTORY.horizons)
            for expected in self._on_both_clocks(partial(steadiness.fading, shape, horizon))
        ]

    def judge(self) -> tuple[Finding, Bools]:
        """With the epochs of any burst."""
        no_burst = np.zeros(len(self.seen), dtype=bool)
        spreads = np.linspace(0, self.spread.of_speeds, 3)
        steady = self._departures(*map(steadiness.with_spread, spreads))
        if not all(one.is_beyond_chance for one in steady):
            if self.seen.sum() < HISTORY.fewest_for_steady:
                return "too few", no_burst
            return "steady" if self._excludes_bursts() else "blurred", no_burst
        rivals: dict[Finding, Lineages] = {
            "growth": steadiness.without_loss,
            "unequal families": steadiness.with_spread(self.spread.likeliest),
        }
        for finding, shape in rivals.items():
            if not all(one.is_beyond_chance for one in self._departures(shape)):
                return finding, no_burst
        burst = min((one.burst for one in steady), key=np.count_nonzero)
        return "burst" if burst.any() else "uneven", burst

    def _excludes_bursts(self) -> bool:
        """In the middle half of the epochs. At real speeds, a burst looks like a wrong clock."""
        if self.spread.highest >= HISTORY.real_speed_sd:
            return False
        for spread, epochs in product((self.spread.of_speeds, 0), (self.epochs, self.corrected)):
            steady = self._expected(epochs, steadiness.with_spread(spread))[0]
            for age in steadiness.middle_half(epochs.ages[0]):
                burst = self._expected(epochs, partial(steadiness.with_burst, age, spread))[0]
                if not steadiness.rules_out(self.seen, steady, burst, self._uncertainty):
                    return False
        return True
