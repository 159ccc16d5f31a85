"""The rate of lasting duplications by epoch, the recent rate, and whether the rate was steady."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy.special import gammaincinv

from paradrift._core.model.arrays import Bools, Floats, Ints, Paralogy
from paradrift._core.model.clock.exchanges import for_real_exchanges
from paradrift._core.model.clock.law import age_at
from paradrift._core.model.estimate import LEVEL, Estimate
from paradrift._core.model.families.forest import find_families
from paradrift._core.model.histogram.detection import CEILING, STEP, Window
from paradrift._core.model.history import steadiness
from paradrift._core.model.history.epochs import (
    YOUNG,
    Epochs,
    by_epoch,
    hazards,
    short_lived,
)
from paradrift._core.model.history.nodes import Nodes, Realigned
from paradrift._core.model.history.thresholds import HISTORY
from paradrift._core.model.history.verdict import Finding, Trial
from paradrift._core.model.resample import Resampling

NO_EPOCH = -1


class Epoch(NamedTuple):
    identity_low: float
    identity_high: float
    age_low: float
    age_high: float
    duplications: int
    rate: Estimate
    steady_rate: float  # what one steady rate would show, fitted to the epochs outside any burst
    is_burst: bool
    is_recent: bool


class OtherEpoch(NamedTuple):
    """An epoch with the nodes of whole-genome duplications set apart."""

    event_duplications: int
    rate: Estimate


@dataclass(frozen=True)
class History:
    node_identity: Floats  # without gaps
    node_age: Floats
    node_epoch: Ints  # NO_EPOCH for a node that is too young, too old or between short genes
    young_nodes: int
    epochs: list[Epoch]
    duplication_rate: Estimate
    finding: Finding
    node_event: Ints | None = None  # from 1, and 0 for a node of no whole-genome duplication
    without_events: list[OtherEpoch] = field(default_factory=list)


def fit_history(
    paralogy: Paralogy,
    nodes: Nodes,
    realigned: Realigned,
    window: Window,
    resampling: Resampling,
    clocks: Floats,
    node_event: Ints | None = None,
) -> History:
    """`clocks` has one for each version of the resampling, so bands carry their uncertainty.

    An event's nodes count in the epochs, but not in the verdict or the recent rate.
    """
    identity = nodes.without_gaps(realigned)
    percent = np.minimum(100 * identity + 1e-9, 99).astype(np.int64)
    is_long = paralogy.gene_lengths >= window.min_length
    is_counted = is_long[nodes.pairs.gene_a] & is_long[nodes.pairs.gene_b]
    is_event = np.zeros_like(is_counted) if node_event is None else node_event > 0
    family = resampling.gene_family[nodes.pairs.gene_a]
    oldest = _oldest_percent(nodes.identity, identity, window)
    spans, of_events = (
        by_epoch(resampling.histograms(family[chosen], percent[chosen], 100), oldest)
        for chosen in (is_counted, is_counted & is_event)
    )
    young, counts = spans[:, :YOUNG], spans[:, YOUNG:]
    young_others, others = np.split(spans - of_events, [YOUNG], axis=1)
    genes = np.maximum(resampling.genes(is_long), young.sum(axis=1) + 1)
    epochs, corrected = (
        Epochs(window, oldest, one) for one in (clocks, for_real_exchanges(clocks[:1]))
    )

    at_ceiling = genes - young.sum(axis=1)
    lasting_young = epochs.shares(epochs.fit_rate(hazards(others, at_ceiling)))[:, :YOUNG]
    leaked = short_lived(young_others - at_ceiling[:, None] * lasting_young, counts.shape[1])
    leaked = np.minimum(leaked, others)
    lasting, lineages = counts - leaked, np.maximum(at_ceiling - leaked.sum(axis=1), 1)
    seen = hazards(lasting, lineages)
    seen_others = seen * ((others - leaked) / np.where(lasting > 0, lasting, 1))

    is_counted &= (percent >= oldest) & (percent < CEILING)
    clades = _nodes_per_clade(paralogy, window, nodes.pairs.gene_a[is_counted])
    spread = steadiness.spread_of(clades, lineages[0] - lasting[0].sum())
    if is_event.any():  # a doubling makes clades more alike, which would hide unequal speeds
        spread = spread._replace(highest=np.inf)
    finding, burst = Trial(
        *(epochs, corrected, seen_others[0], lineages[0], leaked[0], of_events[0, YOUNG:]),
        *(spread, resampling.replicates),
    ).judge()

    steady = epochs.fit_rate(seen_others, ~burst)
    recent = recent_epochs(others[0] - leaked[0], burst)
    # A steady genome's hazards say how far the blur of identities widens each epoch.
    steady_rates = epochs.steady_rates(steady)
    per_hazard = steady_rates / np.maximum(epochs.hazards(steady), 1e-30)
    per_node = per_hazard[0] / np.maximum(lineages[0] - lasting[0].cumsum() + lasting[0] / 2, 1)

    def rate(of_hazards: Floats, of_counts: Floats, one: int) -> Estimate:
        rates = of_hazards[:, one] * per_hazard[:, one]
        return resampling.interval("rate", Estimate(float(rates[0])), rates).reaching(
            per_node[one] * poisson_interval(of_counts[0, one], leaked[0, one])
        )

    rows = [
        Epoch(
            identity_low=epochs.edges[one + 1],
            identity_high=epochs.edges[one],
            age_low=epochs.ages[0, one],
            age_high=epochs.ages[0, one + 1],
            duplications=int(counts[0, one]),
            rate=rate(seen, counts, one),
            steady_rate=steady_rates[0, one],
            is_burst=burst[one],
            is_recent=recent[one],
        )
        for one in range(len(burst))
    ]
    rates = epochs.fit_rate(seen_others, recent)
    latest = recent_rate(rates, others[0] @ recent, leaked[0] @ recent, resampling)
    # In a slow family a change takes long, so its duplications raise the mean over families.
    by_exchanges = corrected.fit_rate(seen_others[:1], recent) / rates[0]
    lowest = (latest.low or 0) * by_exchanges * np.exp(-(spread.of_speeds**2))
    return History(
        identity,
        age_at(identity, *clocks[0, :2]),
        np.where(is_counted, (CEILING - 1 - percent) // STEP, NO_EPOCH),
        int(young[0].sum()),
        rows,
        latest.reaching(lowest),
        finding,
        node_event,
        [
            OtherEpoch(int(of_events[0, YOUNG + one]), rate(seen_others, others, one))
            for one in range(len(burst) * bool(is_event.any()))
        ],
    )


def _nodes_per_clade(paralogy: Paralogy, window: Window, gene_of_node: Ints) -> Ints:
    pairs = paralogy.pairs[paralogy.pairs.percent >= window.floor]
    clade = find_families(pairs.gene_a, pairs.gene_b, paralogy.genes)[gene_of_node]
    return np.bincount(clade[clade >= 0])


def _oldest_percent(with_gaps: Floats, without: Floats, window: Window) -> int:
    """The search finds pairs down to the window's floor, and that identity counts their gaps."""
    is_near = np.abs(100 * with_gaps - window.floor) <= STEP
    cost = 100 * float(np.median((without - with_gaps)[is_near])) if is_near.any() else 0
    return window.floor + STEP * int(np.clip(round(cost / STEP), 0, HISTORY.most_gap_epochs))


def recent_epochs(lasting: Floats, burst: Bools, nodes: int = HISTORY.recent_nodes) -> Bools:
    """A burst that is over is no part of the recent rate, nor are the epochs that it blurs into."""
    usable = burst if burst[0] else np.convolve(burst, [1, 1, 1], "same") == 0
    usable[0] = True
    is_needed = ((lasting * usable).cumsum() - lasting * usable) < nodes
    return np.asarray(usable & (is_needed | (np.arange(len(burst)) < HISTORY.recent_epochs)))


def recent_rate(rates: Floats, nodes: float, leaked: float, resampling: Resampling) -> Estimate:
    if nodes - leaked < HISTORY.fewest_for_rate:
        return Estimate(
            reason=f"fewer than {HISTORY.fewest_for_rate} lasting duplications can be dated"
        )
    estimate = resampling.summarise("rate", Estimate(float(rates[0])), rates)
    return estimate.reaching(rates[0] * poisson_interval(nodes, leaked) / (nodes - leaked))


def poisson_interval(count: float, less: float) -> Floats:
    """Resampling gives too narrow an interval for a small count, and none for a count of 0."""
    ends = gammaincinv([max(count, 1e-9), count + 1], [(1 - LEVEL) / 2, (1 + LEVEL) / 2])
    return np.asarray(np.maximum(ends - less, 0))
