"""The rate of lasting duplications by epoch, the recent rate, and whether the rate was steady."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import gammaincinv

from paradrift._core.model.arrays import Bools, Floats, Ints, Paralogy
from paradrift._core.model.clock.law import age_at
from paradrift._core.model.estimate import LEVEL, Estimate
from paradrift._core.model.families.forest import find_families
from paradrift._core.model.histogram.detection import CEILING, STEP, Window
from paradrift._core.model.history import steadiness
from paradrift._core.model.history.epochs import (
    YOUNG,
    Epochs,
    Lineages,
    by_epoch,
    hazards,
    short_lived,
)
from paradrift._core.model.history.nodes import Nodes, Realigned
from paradrift._core.model.history.thresholds import HISTORY
from paradrift._core.model.resample import Resampling

Verdict = Literal["yes", "no", "undecided"]
Finding = Literal["too few", "steady", "unequal families", "growth", "burst", "uneven"]
VERDICTS: dict[Finding, Verdict] = {
    "too few": "undecided",
    "steady": "yes",
    "growth": "undecided",
    "unequal families": "no",
    "burst": "no",
    "uneven": "no",
}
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


@dataclass(frozen=True)
class History:
    node_identity: Floats  # without gaps
    node_age: Floats
    node_epoch: Ints  # NO_EPOCH for a node that is too young, too old or between short genes
    young_nodes: int
    epochs: list[Epoch]
    duplication_rate: Estimate
    finding: Finding


def fit_history(
    paralogy: Paralogy,
    nodes: Nodes,
    realigned: Realigned,
    window: Window,
    resampling: Resampling,
    clocks: Floats,
) -> History:
    """`clocks` has one for each version of the resampling, so bands carry their uncertainty."""
    identity = nodes.without_gaps(realigned)
    percent = np.minimum(100 * identity + 1e-9, 99).astype(np.int64)
    is_long = paralogy.gene_lengths >= window.min_length
    is_counted = is_long[nodes.pairs.gene_a] & is_long[nodes.pairs.gene_b]
    family = resampling.gene_family[nodes.pairs.gene_a]
    oldest = _oldest_percent(nodes.identity, identity, window)
    spans = by_epoch(resampling.histograms(family[is_counted], percent[is_counted], 100), oldest)
    young, counts = spans[:, :YOUNG], spans[:, YOUNG:]
    genes = np.maximum(resampling.genes(is_long), young.sum(axis=1) + 1)
    epochs = Epochs(window, oldest, clocks)

    at_ceiling = genes - young.sum(axis=1)
    lasting_young = epochs.shares(epochs.fit_rate(hazards(counts, at_ceiling)))[:, :YOUNG]
    leaked = short_lived(young - at_ceiling[:, None] * lasting_young, counts.shape[1])
    leaked = np.minimum(leaked, counts)
    lasting, lineages = counts - leaked, np.maximum(at_ceiling - leaked.sum(axis=1), 1)
    seen = hazards(lasting, lineages)

    is_counted &= (percent >= oldest) & (percent < CEILING)
    pairs = paralogy.pairs[paralogy.pairs.percent >= window.floor]
    clade = find_families(pairs.gene_a, pairs.gene_b, paralogy.genes)[
        nodes.pairs.gene_a[is_counted]
    ]
    finding, burst = _judge(
        epochs, lasting, lineages, leaked[0], np.bincount(clade[clade >= 0]), resampling
    )

    steady = epochs.fit_rate(seen, ~burst)
    recent = _recent_epochs(lasting[0], burst)
    # A steady genome's hazards say how far the blur of identities widens each epoch.
    steady_rates = epochs.steady_rates(steady)
    per_hazard = steady_rates / np.maximum(epochs.hazards(steady), 1e-30)
    per_node = per_hazard[0] / np.maximum(lineages[0] - lasting[0].cumsum() + lasting[0] / 2, 1)
    rows = [
        Epoch(
            identity_low=epochs.edges[one + 1],
            identity_high=epochs.edges[one],
            age_low=epochs.ages[0, one],
            age_high=epochs.ages[0, one + 1],
            duplications=int(counts[0, one]),
            rate=resampling.interval("rate", Estimate(float(rates[0])), rates).reaching(
                per_node[one] * _poisson_interval(counts[0, one], leaked[0, one])
            ),
            steady_rate=steady_rates[0, one],
            is_burst=burst[one],
            is_recent=recent[one],
        )
        for one, rates in enumerate((seen * per_hazard).T)
    ]
    return History(
        identity,
        age_at(identity, *clocks[0, :2]),
        np.where(is_counted, (CEILING - 1 - percent) // STEP, NO_EPOCH),
        int(young[0].sum()),
        rows,
        _recent_rate(
            epochs.fit_rate(seen, recent), counts[0] @ recent, leaked[0] @ recent, resampling
        ),
        finding,
    )


def _oldest_percent(with_gaps: Floats, without: Floats, window: Window) -> int:
    """The search finds pairs down to the window's floor, and that identity counts their gaps."""
    is_near = np.abs(100 * with_gaps - window.floor) <= STEP
    cost = 100 * float(np.median((without - with_gaps)[is_near])) if is_near.any() else 0
    return window.floor + STEP * int(np.clip(round(cost / STEP), 0, HISTORY.most_gap_epochs))


def _judge(
    epochs: Epochs,
    lasting: Floats,
    lineages: Floats,
    leaked: Floats,
    nodes_per_clade: Ints,
    resampling: Resampling,
) -> tuple[Finding, Bools]:
    def expected(versions: int, *shape: Lineages) -> Floats:
        """The proteome's own nodes, spread over the epochs by each of the first versions' clocks."""
        own = np.repeat(hazards(lasting[:1], lineages[:1]), versions, axis=0)
        falls = epochs.hazards(epochs.fit_rate(own, None, *shape), *shape)
        return np.asarray(-lineages[0] * np.diff(np.exp(-falls.cumsum(axis=1)), prepend=1))

    steady = expected(len(lasting))
    uncertainty = steadiness.clock_uncertainty(steady[resampling.replicates])
    uncertainty += np.diag((leaked + (HISTORY.leak_error * leaked) ** 2) / (steady[0] + 1))
    found = steadiness.departure(lasting[0], steady[0], uncertainty)
    if not found.is_beyond_chance:
        return "steady" if lasting[0].sum() >= HISTORY.fewest_for_steady else "too few", found.burst
    rivals: dict[Finding, Lineages] = {
        "growth": steadiness.without_loss,
        "unequal families": steadiness.with_unequal_families(
            nodes_per_clade, lineages[0] - lasting[0].sum()
        ),
    }
    for finding, shape in rivals.items():
        other = steadiness.departure(lasting[0], expected(1, shape)[0], uncertainty)
        if not other.is_beyond_chance:
            return finding, found.burst & (finding != "growth")
    return "burst" if found.burst.any() else "uneven", found.burst


def _recent_epochs(lasting: Floats, burst: Bools) -> Bools:
    """A burst that is over is no part of the recent rate, nor are the epochs that it blurs into."""
    usable = burst if burst[0] else np.convolve(burst, [1, 1, 1], "same") == 0
    usable[0] = True
    is_needed = ((lasting * usable).cumsum() - lasting * usable) < HISTORY.recent_nodes
    return np.asarray(usable & (is_needed | (np.arange(len(burst)) < HISTORY.recent_epochs)))


def _recent_rate(rates: Floats, nodes: float, leaked: float, resampling: Resampling) -> Estimate:
    if nodes - leaked < HISTORY.fewest_for_rate:
        return Estimate(
            reason=f"fewer than {HISTORY.fewest_for_rate} lasting duplications can be dated"
        )
    estimate = resampling.summarise("rate", Estimate(float(rates[0])), rates)
    return estimate.reaching(rates[0] * _poisson_interval(nodes, leaked) / (nodes - leaked))


def _poisson_interval(count: float, less: float) -> Floats:
    """Resampling gives too narrow an interval for a small count, and none for a count of 0."""
    ends = gammaincinv([max(count, 1e-9), count + 1], [(1 - LEVEL) / 2, (1 + LEVEL) / 2])
    return np.asarray(np.maximum(ends - less, 0))
