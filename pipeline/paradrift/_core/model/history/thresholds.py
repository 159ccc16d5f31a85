"""Every number that steers the history of duplication."""

from dataclasses import dataclass

from paradrift._core.model.provenance import RUN_TIME, derived, tuned

_SIMULATED = "simulated proteomes"
_REAL = "simulated proteomes, with yeast, human and worm in view"


@dataclass(frozen=True)
class HistoryThresholds:
    lowest_realigned: float = derived(
        0.35,
        "Nodes of lower identity are not realigned.",
        "they are too old for any epoch, even without their gaps",
    )
    longest_realigned: int = tuned(
        1_200, "Longer proteins are not realigned.", "run time: they would take half of it"
    )
    whole: float = tuned(
        0.8, "A realignment with less of the search's columns has missed its diagonal.", _SIMULATED
    )
    sampled_pairs: int = tuned(5, "A node's Ks is the mean of so many pairs at most.", RUN_TIME)
    gap_groups: int = tuned(5, "Classes of identity, each with its cost of gaps.", _SIMULATED)
    most_gap_epochs: int = tuned(2, "Gaps may hide so many of the oldest epochs.", _SIMULATED)

    alpha_classes: int = tuned(5, "Classes of families by their alpha.", RUN_TIME)
    rate_rounds: int = tuned(5, "Rounds of fitting a steady rate.", RUN_TIME)
    slowest_thinning: float = tuned(
        0.4, "At most this share of short-lived copies lasts five more points of identity.", _REAL
    )
    leak_error: float = tuned(0.5, "The relative error of that correction.", _SIMULATED)
    fewest_for_rate: int = tuned(5, "The fewest lasting duplications for a rate.", _SIMULATED)
    fewest_for_steady: int = tuned(50, "The fewest for the verdict `yes`.", _SIMULATED)
    recent_epochs: int = tuned(4, "The recent rate is that of so many epochs.", _SIMULATED)
    recent_nodes: int = tuned(50, "Or of more, until they hold so many nodes.", _SIMULATED)

    level: float = tuned(0.02, "The shape test rejects this share of steady genomes.", _SIMULATED)
    burst_score: float = tuned(
        3.0, "Standard errors for a burst, which rejects about as many.", _SIMULATED
    )
    widest_burst: int = tuned(7, "The most epochs of a burst.", _SIMULATED)
    epoch_error: float = tuned(
        0.05, "Each epoch's own error. Without such allowances any large genome is unsteady.", _REAL
    )
    trend_errors: tuple[tuple[int, float], ...] = tuned(
        ((1, 0.1), (4, 0.15)),
        "Errors that grow with these powers of an epoch's number, and their sizes at the oldest. "
        "No clock is exact, and gaps hide old pairs.",
        _REAL,
    )
    tame_share: float = tuned(
        0.95, "The share of resamples from which the clock's uncertainty is taken.", _SIMULATED
    )
    widest_spread: float = tuned(3, "The largest SD of families' log rates.", _SIMULATED)


HISTORY = HistoryThresholds()
