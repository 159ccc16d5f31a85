"""A genome's history once each family's speed is known.

The search finds a fast family's duplications only while they are young. So each lineage of genes is at
risk only back to its own horizon, and an epoch's rate is its nodes over the lineages' time at risk.
"""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
from scipy.special import exprel

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.clock.law import Clock, identity_at
from paradrift._core.model.estimate import Estimate
from paradrift._core.model.history import steadiness
from paradrift._core.model.history.epochs import Lineages
from paradrift._core.model.history.rates import (
    NO_EPOCH,
    Epoch,
    OtherEpoch,
    poisson_interval,
    recent_epochs,
    recent_rate,
)
from paradrift._core.model.history.thresholds import HISTORY
from paradrift._core.model.history.verdict import Finding
from paradrift._core.model.resample import Resampling
from paradrift._core.model.theory import branch_points_older_than


class AdjustedNodes(NamedTuple):
    """Ages and horizons are in the median family's changes."""

    family: Ints
    age: Floats
    horizon: Floats
    weight: Floats  # the share of its two lineages that are followed
    is_event: Bools
    is_converted: Bools


@dataclass(frozen=True)
class AdjustedHistory:
    nodes: AdjustedNodes
    horizons: Floats  # of each gene, and 0 for one that is not followed
    resampling: Resampling
    growth: float  # gain less loss, as the species tree shows them
    blur: float  # the SD of log age that is left
    root_age: float  # of the species tree

    @cached_property
    def edges(self) -> Floats:
        edges = HISTORY.youngest_adjusted * HISTORY.epoch_ratio ** np.arange(
            HISTORY.most_epochs + 1
        )
        oldest = np.quantile(self.horizons[self.horizons > 0], 1 - HISTORY.least_at_risk)
        return edges[: max(np.sum(edges <= oldest), HISTORY.recent_epochs + 1)]

    @cached_property
    def node_epoch(self) -> Ints:
        nodes, epoch = self.nodes, np.searchsorted(self.edges, self.nodes.age, side="right") - 1
        is_counted = (nodes.age < nodes.horizon) & (nodes.weight > 0) & ~nodes.is_converted
        return np.where(is_counted & (epoch < len(self.edges) - 1), epoch, NO_EPOCH)

    def _summed(self, family: Ints, values: Floats) -> Floats:
        """For each version of the resampling."""
        by_family = np.zeros((self.resampling.weights.shape[1], values.shape[1]))
        np.add.at(by_family, family, values)
        return np.asarray(self.resampling.weights @ by_family)

    @cached_property
    def _at_risk(self) -> Floats:
        def time(start: Floats, end: Floats) -> Floats:
            return np.diff(np.clip(self.edges, start[:, None], np.maximum(start, end)[:, None]))

        nodes = self.nodes
        merged = np.nan_to_num(nodes.weight[:, None] * time(nodes.age, nodes.horizon))
        whole = self._summed(self.resampling.gene_family, time(0 * self.horizons, self.horizons))
        return np.maximum(whole - self._summed(nodes.family, merged), np.diff(self.edges))

    def _counts(self, chosen: Bools) -> Floats:
        in_epoch = self.node_epoch[:, None] == np.arange(len(self.edges) - 1)
        return self._summed(self.nodes.family, in_epoch * (chosen * self.nodes.weight)[:, None])

    @cached_property
    def _others(self) -> Floats:
        return self._counts(~self.nodes.is_event)

    @cached_property
    def _of_events(self) -> Floats:
        return self._counts(self.nodes.is_event)

    def _hazards(self, rate: Floats, shape: Lineages, growth: float) -> Floats:
        lineages = shape(self.edges * exprel(growth * self.edges), rate[:, None])
        return np.asarray(-np.diff(np.log(lineages)) / np.diff(self.edges))

    def _fit(self, used: Bools, shape: Lineages, growth: float, versions: int = 1) -> Floats:
        """The rate that gives as many nodes as the `used` epochs have."""
        wanted, rate = np.maximum(self._others[:versions] @ used, 1e-9), np.full(versions, 0.1)
        for _ in range(HISTORY.adjusted_rounds):
            expected = (self._hazards(rate, shape, growth) * self._at_risk[:versions]) @ used
            rate = np.minimum(rate * wanted / np.maximum(expected, 1e-30), 1e3)
        return rate

    def _expected(self, shape: Lineages, growth: float = 0) -> Floats:
        rate = self._fit(np.ones(len(self.edges) - 1, dtype=bool), shape, growth)
        return np.asarray(self._hazards(rate, shape, growth)[0] * self._at_risk[0])

    @cached_property
    def judged(self) -> tuple[Finding, Bools]:
        """With the epochs of any burst."""
        seen, steady = self._others[0], self._expected(branch_points_older_than)
        uncertainty, no_burst = steadiness.missed_pairs(steady, self._of_events[0]), seen < 0

        def departure(spread: float, growth: float) -> steadiness.Departure:
            expected = self._expected(steadiness.with_spread(spread), growth)
            return steadiness.departure(seen, expected, uncertainty)

        found = [departure(0, growth) for growth in (0, self.growth)]
        if all(one.is_beyond_chance for one in found):
            if not all(departure(one, 0).is_beyond_chance for one in HISTORY.family_spreads):
                return "unequal families", no_burst
            piled_up = self._expected(
                partial(steadiness.with_changed_speeds, self.root_age, self.blur)
            )
            if not steadiness.departure(seen, piled_up, uncertainty).is_beyond_chance:
                return "changed speeds", no_burst
            burst = min((one.burst for one in found), key=np.count_nonzero)
            return "burst" if burst.any() else "uneven", burst
        if seen.sum() < HISTORY.fewest_for_steady:
            return "too few", no_burst
        bursts = (
            self._expected(partial(steadiness.with_burst, age, self.blur))
            for age in steadiness.middle_half(self.edges)
        )
        is_sharp = all(steadiness.rules_out(seen, steady, one, uncertainty) for one in bursts)
        return "steady" if is_sharp and self.blur < HISTORY.real_speed_sd else "blurred", no_burst

    @cached_property
    def _recent(self) -> Bools:
        """An epoch that an event dominates also holds those of its pairs that lie in no block."""
        nodes, burst = HISTORY.adjusted_recent_nodes, self.judged[1]
        is_clear = self._of_events[0] <= self._others[0]
        clear = recent_epochs(self._others[0] * is_clear, burst, nodes) & is_clear
        is_enough = self._others[0] @ clear >= HISTORY.recent_nodes
        return clear if is_enough else recent_epochs(self._others[0], burst, nodes)

    @property
    def recent_age(self) -> float:
        return float(self.edges[1:][self._recent].max())

    def duplication_rate(self) -> Estimate:
        versions = len(self.resampling.weights)
        rates = self._fit(self._recent, branch_points_older_than, self.growth, versions)
        return recent_rate(rates, self._others[0] @ self._recent, 0, self.resampling)

    def epochs(self, clock: Clock) -> tuple[list[Epoch], list[OtherEpoch]]:
        """Their identities are those of the median family."""
        burst, identities = self.judged[1], identity_at(self.edges, clock.alpha, clock.floor)
        rate = self._fit(~burst, branch_points_older_than, 0)
        steady = self._hazards(rate, branch_points_older_than, 0)[0]

        def estimate(counts: Floats, one: int) -> Estimate:
            rates = counts[:, one] / self._at_risk[:, one]
            return self.resampling.interval("rate", Estimate(float(rates[0])), rates).reaching(
                poisson_interval(counts[0, one], 0) / self._at_risk[0, one]
            )

        rows, others = [], []
        for one in range(len(burst)):
            is_in = self.node_epoch == one
            rows.append(
                Epoch(
                    *(identities[one + 1], identities[one], self.edges[one], self.edges[one + 1]),
                    *(int(is_in.sum()), estimate(self._others + self._of_events, one), steady[one]),
                    *(burst[one], self._recent[one]),
                )
            )
            others.append(
                OtherEpoch(int(is_in @ (1 * self.nodes.is_event)), estimate(self._others, one))
            )
        return rows, others
