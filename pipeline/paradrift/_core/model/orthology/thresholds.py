"""Every number that steers depth and orthologs."""

from dataclasses import dataclass

from paradrift._core.model.provenance import RUN_TIME, derived, from_paper, tuned

_FOUR = "four yeasts: S. cerevisiae, N. castellii, K. lactis and L. thermotolerans"
_FAR = "genomes of different kingdoms, against the yeasts and the flowering plants"
_DEPTHS = "the yeasts, Brassica and the grasses"


@dataclass(frozen=True)
class OrthologyThresholds:
    kept_hits: int = tuned(6, "So many best hits of a gene in another genome are read.", RUN_TIME)
    least_coverage: float = from_paper(
        0.5, "A mutual best hit covers this share of the shorter protein.", "Remm and others (2001)"
    )
    fewest_mutual: int = derived(
        20,
        "Two genomes with fewer mutual best hits cannot be compared.",
        "no estimate here rests on fewer pairs",
    )

    distant_share: float = tuned(
        0.25, "Genomes are called distant if fewer of their genes have a mutual best hit.", _FAR
    )
    distant_identity: float = tuned(0.45, "The same, if the median such hit is less alike.", _FAR)

    older_block: float = tuned(
        1.2,
        "A block is older than the split if, on both sides, its median pair is this many times "
        "as distant as the gene's nearest partner.",
        _DEPTHS,
    )
    longest_gap: float = tuned(
        4, "A block spans a gap of up to this many times its mean gap.", _DEPTHS
    )
    least_covered: float = tuned(
        0.3, "Depth is given if blocks hold this share of the loci with a mutual best hit.", _DEPTHS
    )
    common_depth: float = tuned(0.2, "A depth counts if this share of the loci has it.", _DEPTHS)
    beyond_depth: float = tuned(
        0.5, "It stands out if deeper loci are at most this share of those that have it.", _DEPTHS
    )
    least_kept: float = tuned(
        0.1,
        "A depth that is rarer than the one below it must add so many anchors to a locus.",
        "the yeasts, and simulated genomes with many inversions",
    )
    doubt_depth: float = tuned(
        0.1,
        "If this share of both genomes lies two deep, the two may share a duplication.",
        _DEPTHS,
    )
    fewest_quartets: int = tuned(10, "That is asked only with so many quartets.", _DEPTHS)
    deeper: float = tuned(
        1.35,
        "Of two that share one, the genome that lies this many times as deep had another.",
        _DEPTHS,
    )
    own_quartets: float = tuned(
        0.5,
        "Duplications are separate if each genome's copies are nearest in this share of quartets.",
        _DEPTHS,
    )
    surprise: float = derived(
        3,
        "The standard deviations that quartets or losses must show.",
        "about 1 in 1,000 by chance",
    )
    beside_quartet: int = tuned(20, "Single genes this near a quartet tell of its losses.", _DEPTHS)

    near_best: float = tuned(
        0.5, "An anchor is an ortholog if it scores this share of either gene's best hit.", _FOUR
    )
    later_copy: float = tuned(
        1.2,
        "A paralog arose after the split if it scores this many times what the ortholog does.",
        _FOUR,
    )
    support: float = derived(
        0.5,
        "A link joins a second group if more than this share of the pairs of genomes has it.",
        "a majority",
    )


ORTHOLOGY = OrthologyThresholds()
