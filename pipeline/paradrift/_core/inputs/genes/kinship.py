"""What two sequences say of each other: forms of one gene, copies of one, or neither.

Isoforms are spliced from the same DNA, so they are alike to the letter wherever they are alike at
all. Copies differ at single sites, all along their length.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from functools import cache
from itertools import pairwise
from typing import Any

from paradrift._core.inputs.records import Protein

_SEED = 8  # residues that rarely recur by chance
_STRETCH = 20
_FLANK, _FLANK_MATCHES = 10, 6
_COMPARED = 3_000  # residues of a giant protein that are looked at
_ALIGNED = 1_000
_RELATED_SCORE = 90  # about 40 bits
_POLLED_GROUPS, _POLLED_MEMBERS = 150, 4


class Kinship(Enum):
    IDENTICAL = auto()
    ISOFORMS = auto()
    CLOSE = auto()  # differences in one spot: alternative exons, or very young copies
    COPIES = auto()
    UNKNOWN = auto()  # no stretch in common: old copies, or unrelated


def kinship(first: str, second: str) -> Kinship:
    if first == second:
        return Kinship.IDENTICAL
    short, long = sorted((first, second), key=len)
    if len(short) >= _STRETCH and short in long:
        return Kinship.ISOFORMS
    short, long = short[:_COMPARED], long[: 2 * _COMPARED]
    stretches = list(_stretches(short, long))
    lengths = [end - start for start, end, _ in stretches]
    # Splicing seldom replaces a stretch by another of just its length.
    changes = {site for a, b in pairwise(stretches) if a[2] == b[2] for site in (a[1], b[0] - 1)}
    for start, end, shift in stretches:
        for site, flank in ((end, end + 1), (start - 1, start - 1 - _FLANK)):
            if min(flank, flank + shift) >= 0:
                beyond = zip(short[flank : flank + _FLANK], long[flank + shift :], strict=False)
                if sum(a == b for a, b in beyond) >= _FLANK_MATCHES:
                    changes.add(site)
    if not changes:
        return Kinship.ISOFORMS if max(lengths, default=0) >= _STRETCH else Kinship.UNKNOWN
    is_local = max(changes) - min(changes) < len(short) / 4 and sum(lengths) > len(short) / 2
    return Kinship.CLOSE if is_local else Kinship.COPIES


def are_copies(first: str, second: str) -> bool:
    found = kinship(first, second)
    if found is not Kinship.UNKNOWN or min(len(first), len(second)) < _STRETCH:
        return found is Kinship.COPIES
    return bool(aligner("local").score(first[:_ALIGNED], second[:_ALIGNED]) >= _RELATED_SCORE)


def poll(groups: Iterable[Sequence[Protein]]) -> Counter[Kinship]:
    """The kinship of neighbours in a sample of the groups: is this way of grouping sound?"""
    shared = [group for group in groups if len(group) > 1]
    return Counter(
        kinship(first.sequence, second.sequence)
        for group in shared[:: len(shared) // _POLLED_GROUPS + 1]
        for first, second in pairwise(group[:_POLLED_MEMBERS])
    )


def is_mostly_isoforms(votes: Counter[Kinship], share: float) -> bool:
    """Identical sequences abstain, since isoforms and copies both have them."""
    return votes[Kinship.ISOFORMS] > share * (votes.total() - votes[Kinship.IDENTICAL])


@cache
def aligner(mode: str) -> Any:
    """BLAST's scores, and any letter that the matrix lacks counts as X."""
    from Bio.Align import PairwiseAligner, substitution_matrices  # slow to import

    known = substitution_matrices.load("BLOSUM62")
    letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
    matrix = substitution_matrices.Array(letters, dims=2)
    rows = [known.alphabet.index(one if one in known.alphabet else "X") for one in letters]
    matrix[:, :] = [[known[row, column] for column in rows] for row in rows]
    return PairwiseAligner(
        mode=mode, substitution_matrix=matrix, open_gap_score=-12, extend_gap_score=-1
    )


def _stretches(first: str, second: str) -> Iterator[tuple[int, int, int]]:
    """Exact matches: their start and end in `first`, and how much later they stand in `second`."""
    start = shift = 0
    while start <= len(first) - _SEED:
        seed = first[start : start + _SEED]
        if not second.startswith(seed, start + shift):
            if (found := second.find(seed)) < 0:
                start += 1
                continue
            shift = found - start
        end, limit = start + _SEED, min(len(first), len(second) - shift)
        while end < limit and first[end] == second[end + shift]:
            end += 1
        if len(set(first[start:end])) > 3:  # runs of one or two letters recur by chance
            yield start, end, shift
        start = end
