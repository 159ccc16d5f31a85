"""Every number that steers the species tree and the placing of events."""

from dataclasses import dataclass

from paradrift._core.model.provenance import RUN_TIME, derived, from_paper, tuned

_YEASTS = "the 14 yeasts"
_EVENTS = "the yeasts, Brassica, the grasses and simulated genomes"


@dataclass(frozen=True)
class PhylogenyThresholds:
    most_families: int = tuned(
        10_000, "The tree rests on so many of the most widespread families.", RUN_TIME
    )
    resamples: int = tuned(200, "Resamples of families behind support and intervals.", RUN_TIME)
    fewest_changes: int = derived(
        5,
        "With fewer changes than this, a family's speed is drawn towards the usual one.",
        "a count of so few is mostly noise, and is 0 between strains",
    )
    speed_error: float = tuned(
        0.15,
        "However long a protein is, its log speed is unsure by this much.",
        "genomes from AliSim",
    )
    median_error: float = tuned(
        0.03,
        "The relative error of the median family's speed, and so of all ages.",
        "genomes from AliSim",
    )
    sure_speed: float = tuned(
        0.35, "Other genomes alone date a family if they give its log speed this surely.", _EVENTS
    )
    measured_speed: float = derived(
        0.5,
        "The speeds' SD is given only if 20 families show their own log speed this surely.",
        "that takes about four changes",
    )
    least_blur: float = tuned(
        0.7,
        "The SD of log age that speeds leave is at least this, as copies keep their family's speed "
        "less well than single genes do.",
        "the pairs of the yeasts' doubling",
    )
    short_branch: float = tuned(
        0.03, "Gene order may overrule a branch under this share of a path across it.", _YEASTS
    )
    clear_order: float = derived(
        0.95, "It does so if this share of its resamples agrees.", "the level of every interval"
    )

    weak_support: float = from_paper(
        0.7, "A branch with less support gets a warning.", "Hillis and Bull (1993)"
    )

    widespread: float = tuned(
        0.8, "Old paralogs tell of speeds if this share of the genomes has them.", _YEASTS
    )
    oldest_paralogs: float = tuned(4, "More distant paralogs are too near saturation.", _YEASTS)
    fewest_paralogs: int = derived(
        20, "With fewer such pairs, they are not used.", "no estimate here rests on fewer pairs"
    )
    lineage_spread: float = tuned(0.2, "How much lineages usually differ in length.", _YEASTS)
    least_margin: float = tuned(
        0.4,
        "The root is a guess if this difference in speed, or twice that between the lineages, "
        "would move it to another branch.",
        _YEASTS,
    )

    same_pairs: float = tuned(
        0.25,
        "Two sets of paralogs are of one event if they share this much of the smaller.",
        _EVENTS,
    )
    same_age: float = tuned(
        1.5,
        "So are two on one branch, in different genomes, with ages within this factor.",
        _EVENTS,
    )
    age_slack: float = tuned(
        1.5, "Depth overrules an age that is too young by up to this factor.", _EVENTS
    )
    age_tolerance: float = tuned(
        0.1, "An age disagrees with its branch if its interval misses it by this share.", _EVENTS
    )


PHYLOGENY = PhylogenyThresholds()
