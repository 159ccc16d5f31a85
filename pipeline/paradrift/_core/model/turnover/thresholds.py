"""Every number that steers the rates of gain and loss."""

from dataclasses import dataclass

from paradrift._core.model.provenance import RUN_TIME, derived, tuned

_ALISIM = "genomes from AliSim"
_YEASTS = "genomes from AliSim, with the 14 yeasts in view"


@dataclass(frozen=True)
class TurnoverThresholds:
    lowest_identity: float = tuned(
        0.45,
        "A family less alike across the root is left out, as its genes may be missed.",
        _ALISIM,
    )
    lowest_score: float = tuned(100, "So is one that scores fewer bits there.", _ALISIM)
    largest: int = tuned(40, "And one with more genes in some genome.", "run time")
    fewest_families: int = derived(
        100, "The fewest families for a rate.", "a short branch changes about 1 in 100"
    )
    branch_spread: float = tuned(
        1.5,
        "The prior SD of the branches' log rates. It matters only where counts cannot.",
        _YEASTS,
    )
    rounds: int = tuned(200, "The most steps of the search for the branches' rates.", RUN_TIME)

    surprise: float = derived(
        3,
        "The standard errors by which errors of annotation, or an odd branch, must show.",
        "about 1 in 1,000 by chance",
    )
    harmless_errors: float = derived(
        0.25,
        "A rate gets a note unless errors of annotation make under this share of it.",
        "it is the accuracy that the rates are held to",
    )
    most_spares: float = tuned(
        0.5,
        "A branch that loses more per spare copy of an event is left out of the rates.",
        _YEASTS,
    )
    odd_branch: float = tuned(
        3, "A branch with so many times the others' rate is set aside, with a warning.", _YEASTS
    )
    own_error: float = tuned(
        0.05, "A rate's relative error beyond that of its counts and of the ages.", _ALISIM
    )
    spread_error: float = tuned(0.05, "The same, for the SD of the families' log speeds.", _ALISIM)

    family_identity: float = derived(
        0.4,
        "Orthogroups are of one gene family if two whole paralogs in them are this alike.",
        "below it the search misses pairs",
    )
    false_share: float = derived(
        0.05, "The false discovery rate among the families that are listed.", "the usual level"
    )


TURNOVER = TurnoverThresholds()
