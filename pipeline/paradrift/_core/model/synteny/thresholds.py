"""Every number that steers anchors, chains and blocks."""

from dataclasses import dataclass

from paradrift._core.model.provenance import RUN_TIME, derived, from_paper, tuned

DEVELOPMENT = "the development genomes"
MOULDS = "the survey, and five moulds beside it"
_OHNOLOGS = "the ohnologs of yeast, human and Arabidopsis"


@dataclass(frozen=True)
class SyntenyThresholds:
    min_length_ratio: float = derived(
        0.6,
        "An anchor's shorter protein has this share of the longer one's length.",
        "every search includes such pairs, so blocks do not depend on its shortcuts",
    )
    least_placed: float = tuned(
        0.5,
        "More than this share of its genes must be placed for a genome to have an order.",
        DEVELOPMENT,
    )
    proximal: int = from_paper(
        10, "Paralogs up to this many genes apart are one tandem array.", "Qiao and others (2019)"
    )
    local: int = tuned(30, "Loci up to this far apart are a local repeat.", DEVELOPMENT)
    max_gap: int = tuned(40, "The most loci between two anchors of a chain.", DEVELOPMENT)
    rival_score: float = tuned(
        0.7, "A hit with this share of a pair's score is its rival.", DEVELOPMENT
    )
    few_rivals: float = tuned(
        0.5,
        "The least weight of a strict anchor. With less, the repeats of bacteria make blocks.",
        DEVELOPMENT,
    )
    min_anchors: int = tuned(3, "The fewest anchors of a strict block.", DEVELOPMENT)
    run_gap: int = tuned(3, "Anchors this near on both sides are one run.", DEVELOPMENT)
    typical_gap: int = tuned(8, "The loci expected between a block's anchors.", DEVELOPMENT)
    false_share: float = tuned(
        0.05, "Shuffled orders may give this share of the accepted anchors.", DEVELOPMENT
    )
    strict_shuffles: int = tuned(20, "Shuffled orders behind the strict blocks.", RUN_TIME)

    parts: int = tuned(20, "A genome is cut into this many parts to judge spread.", DEVELOPMENT)
    reached: float = tuned(0.05, "Blocks reach a part if they cover this much of it.", DEVELOPMENT)
    wide: float = tuned(
        0.5,
        "Blocks are genome-wide if they reach more than this share of the parts.",
        DEVELOPMENT,
    )
    dense: float = tuned(
        0.5,
        "Blocks with more than this share of their genes paired must also cover as much.",
        DEVELOPMENT,
    )

    region_identities: tuple[float, float] = tuned(
        (0.4, 0.9),
        "The pairs that count for shared regions. Older ones mostly predate any visible doubling, "
        "and younger ones are fresh repeats.",
        DEVELOPMENT,
    )
    region_window: int = tuned(15, "Pairs this near at both ends share regions.", DEVELOPMENT)
    neighbour_window: int = tuned(4, "Pairs this near at both ends are neighbours.", MOULDS)
    region_apart: int = tuned(
        100, "Nearer pairs do not count, as copies often land near their source.", DEVELOPMENT
    )
    region_shuffles: int = tuned(50, "Draws of partners by lot.", RUN_TIME)

    worst_rank: int = tuned(
        64, "The highest product of a hit's two ranks that may complete a block.", _OHNOLOGS
    )
    beside: int = tuned(5, "Hits this near a block teach which kinds lie in blocks.", _OHNOLOGS)
    identity_bands: tuple[float, ...] = tuned(
        (0.3, 0.35, 0.4, 0.5, 0.6, 0.75, 0.9), "The edges between those kinds of hit.", _OHNOLOGS
    )
    completion_shuffles: int = tuned(8, "Shuffled orders behind the completed blocks.", RUN_TIME)
    sure_odds: float = tuned(
        100, "A chain is certain at these odds over a typical shuffle's best.", _OHNOLOGS
    )
    youngest_share: float = tuned(
        0.9, "A new chain is no younger than this share of the strict blocks' pairs.", _OHNOLOGS
    )
    single_share: float = tuned(
        0.5, "A region is still single if less than this share of it has a partner.", _OHNOLOGS
    )
    fill_chance: float = tuned(
        0.2, "A hit joins a block if so good a hit lies so near with less chance.", _OHNOLOGS
    )


SYNTENY = SyntenyThresholds()
