"""Every number that steers the call of a whole-genome duplication, and its events."""

from dataclasses import dataclass

from paradrift._core.model.provenance import RUN_TIME, derived, tuned
from paradrift._core.model.synteny.thresholds import DEVELOPMENT, MOULDS

_SIMULATED = "simulated gene orders, with yeast, human, Arabidopsis and rice in view"
_PLANTS = "Arabidopsis, Brassica, rice, maize and human"


@dataclass(frozen=True)
class CallThresholds:
    likely_from: float = tuned(
        0.25, "The share of genes in blocks, beyond shuffled orders, for `likely`.", DEVELOPMENT
    )
    unlikely_below: float = tuned(0.10, "The same share, for `unlikely`.", DEVELOPMENT)
    regions_likely: tuple[float, float] = tuned(
        (10, 0.01), "The surprise and the spread of shared regions, for `likely`.", DEVELOPMENT
    )
    regions_undecided: tuple[float, float] = tuned(
        (4, 0.005), "The same two, for `undecided`.", DEVELOPMENT
    )
    neighbours_undecided: tuple[float, float] = tuned(
        (10, 0.01), "The same two of neighbouring pairs, for `undecided` in a eukaryote.", MOULDS
    )
    eukaryote_lengths: tuple[int, float] = tuned(
        (1_000, 0.025),
        "A genome with this share of proteins this long is taken for a eukaryote. In bacteria and "
        "archaea, copied operons leave as many neighbouring pairs as a doubling.",
        MOULDS,
    )
    min_contig_genes: int = tuned(50, "On shorter contigs, blocks cannot show.", DEVELOPMENT)
    usable_share: float = tuned(
        0.5, "More than this share of the genes must lie on longer contigs.", DEVELOPMENT
    )
    min_placed: float = derived(
        0.75,
        "With a lower share of the genes placed, the call is never `unlikely`.",
        "two neighbouring pairs need four placed genes, so under a third of them would show",
    )


@dataclass(frozen=True)
class EventThresholds:
    most_groups: int = tuned(5, "The most components of the mixture of block ages.", _SIMULATED)
    spreads: tuple[float, ...] = tuned(
        (0.03, 0.06, 0.1, 0.15, 0.22), "SDs of log age between one event's blocks.", _SIMULATED
    )
    strays: float = tuned(0.02, "The share of blocks that belong to no group.", _SIMULATED)
    mixture_steps: int = tuned(40, "Rounds of fitting the mixture.", RUN_TIME)
    youngest: float = derived(
        0.01, "Added to ages before their logs are taken.", "lower ages differ by a residue or two"
    )
    typical_clock: tuple[float, float] = derived(
        (0.85, 0.18),
        "The alpha and the floor by which blocks are put in order of age.",
        "near the median of the survey; the events are then dated on the genome's own clock",
    )
    family_share: float = tuned(
        0.7,
        "The share of the variance of log age that a family's pairs have in common.",
        _SIMULATED,
    )
    least_ratio: float = tuned(
        1.3, "Groups nearer in age are one event, as regions differ in speed.", _SIMULATED
    )
    region_spread: float = tuned(0.1, "The SD of log speed between regions.", _SIMULATED)
    hidden_ratio: float = tuned(
        1.12, "Blocks that lie under the best ones are another event if this much older.", _PLANTS
    )
    hidden_errors: float = tuned(3, "They must also be older by so many standard errors.", _PLANTS)
    two_of_three: float = derived(
        0.75,
        "Blocks that cover more of the genome are no two subgenomes of three.",
        "two thirds, with room for unequal loss",
    )
    third_deeper: float = derived(
        1.5,
        "The rest is a third subgenome if it has this many times as many older partners.",
        "halfway from the one of two doublings to the two of a triplication",
    )
    certain_ratio: float = tuned(
        2.5, "The same, for groups that lie side by side in the genome.", _SIMULATED
    )
    overlap: float = tuned(
        0.5, "Groups lie side by side below this share of their overlap by chance.", _SIMULATED
    )
    enough_cover: float = tuned(
        0.5, "An event must cover as much as any older one, or this share.", _SIMULATED
    )

    faint: float = tuned(
        0.4, "With a lower share of partners found, copies cannot be counted.", _SIMULATED
    )
    stray_shares: tuple[float, ...] = tuned(
        (0.01, 0.04, 0.08, 0.15), "Depth from blocks of other events, or of none.", _SIMULATED
    )
    blind_shares: tuple[float, ...] = tuned(
        (0, 0.1, 0.2, 0.35), "Shares of the genome in which no block can show.", _SIMULATED
    )
    pairs_a_stretch: int = tuned(10, "So many pairs are one observation of depth.", _SIMULATED)
    odd_depth: float = tuned(1e-4, "The least chance of any depth.", _SIMULATED)
    twice_paired: float = tuned(
        0.75,
        "More than two copies need this share of the expected genes with two partners.",
        "the same, and on human's order doubled and inverted",
    )
    copies_evidence: float = tuned(
        4, "The log likelihood needed before more copies are believed.", _SIMULATED
    )

    large_block: int = tuned(20, "A block of no event is named from so many pairs.", DEVELOPMENT)
    above_floor: float = tuned(
        0.03, "A pair nearer the clock's floor counts as that old, and not as endless.", _SIMULATED
    )
    fewest_ks: int = tuned(10, "The fewest pairs that give an event a Ks.", _SIMULATED)
    most_older: float = tuned(
        0.2,
        "Up to this share of pairs may be older than their block, as when two copies of a tandem "
        "array keep different members.",
        _SIMULATED,
    )


CALL, EVENTS = CallThresholds(), EventThresholds()
