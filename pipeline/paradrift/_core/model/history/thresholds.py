"""Every number that steers the history of duplication."""

import math
from dataclasses import dataclass

from paradrift._core.model.provenance import RUN_TIME, derived, tuned

_SIMULATED = "simulated proteomes"
_ALISIM = "genomes from AliSim"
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
    horizons: tuple[float, ...] = tuned(
        (math.inf, 4, 2),
        "A steady history may fade: at one of these ages, only 37% of its nodes are still found.",
        _ALISIM,
    )
    missed_share: float = tuned(
        0.25,
        "For each pair of a doubling, so many more may lie in no block.",
        "yeast's known pairs",
    )
    real_speed_sd: float = tuned(
        1.0, "The SD of families' log speeds, unless a genome shows that it is less.", "the yeasts"
    )
    burst_fold: float = derived(
        5, "`yes` needs a burst of this height to be ruled out.", "it is that of the calibration"
    )
    burst_width: float = derived(
        0.3, "That burst lasts for this share of its age.", "it is that of the calibration"
    )
    ruled_out: float = derived(
        2, "The standard errors by which it must be ruled out.", "the level of every interval"
    )
    widest_spread: float = tuned(3, "The largest SD of families' log rates.", _SIMULATED)

    youngest_adjusted: float = derived(
        0.05, "An adjusted history starts at this age.", "it is 90% identity in the median family"
    )
    epoch_ratio: float = derived(
        1.35, "Each of its epochs ends so many times as old as it starts.", "one holds a burst"
    )
    most_epochs: int = tuned(12, "It has so many epochs at most.", _ALISIM)
    least_at_risk: float = tuned(
        0.3, "It ends where under this share of the genes is slow enough to be followed.", _ALISIM
    )
    horizon_margin: float = tuned(
        0.1, "A gene is followed down to this far above the search's lowest identity.", _ALISIM
    )
    oldest_own_age: float = tuned(1, "And back to this age in its own changes, at most.", _ALISIM)
    adjusted_recent_nodes: int = derived(
        200,
        "Its recent rate takes epochs until they hold so many nodes.",
        "they give it within 15%",
    )
    adjusted_rounds: int = tuned(12, "Rounds of fitting its steady rate.", RUN_TIME)
    family_spreads: tuple[float, ...] = tuned(
        (1, 2),
        "The SDs of families' log rates of duplication that are tried.",
        "the surveyed genomes",
    )
    dating_error: float = tuned(
        0.3,
        "The SD of a duplication's log age, where its copies have kept their family's speed.",
        "the yeasts' orthologs, and genomes from AliSim",
    )
    converted: float = tuned(
        4, "A pair is called converted if it is known to be this many times as old.", "the yeasts"
    )
    converted_changes: int = derived(
        20, "And if it should then have had so many changes.", "a quarter of them is no chance"
    )


HISTORY = HistoryThresholds()
