"""What each codon, and each pair of codons, counts for under one genetic code."""

from functools import cache
from itertools import permutations, product
from typing import NamedTuple

import numpy as np

from paradrift._core.model.arrays import Bools, Floats

BASES = "TCAG"  # a transition leads from one to the other of the first two, or of the last two
CODONS = ["".join(bases) for bases in product(BASES, repeat=3)]
STOP = "*"
BASE_AT = np.array(list(product(range(4), repeat=3)))  # of each codon and position


class CodonTables(NamedTuple):
    """Axes of length two are (synonymous, non-synonymous), and then (transition, transversion)."""

    is_sense: Bools
    changes: Floats  # [kind, step, base changed, codon, codon one change away]
    differences: Floats  # [pair of codons, kind, step], the mean over the shortest paths
    plain_sites: (
        Floats  # [pair of codons, kind, base, base], at sites where every change is of a kind
    )


@cache
def codon_tables(amino_acids: str) -> CodonTables:
    """`amino_acids` has the meaning of each of `CODONS`."""
    meaning = np.array(list(amino_acids))
    is_sense = meaning != STOP
    changes = np.zeros((2, 2, 4, 64, 64))
    alike = np.zeros((64, 3), dtype=np.int64)  # of the four bases at each position of each codon
    for codon, position, base in product(range(64), range(3), range(4)):
        other, own = _with_base(codon, position, base), BASE_AT[codon, position]
        alike[codon, position] += meaning[codon] == meaning[other]
        if other != codon and is_sense[codon] and is_sense[other]:
            changes[
                int(meaning[codon] != meaning[other]), int(own ^ base != 1), own, codon, other
            ] = 1
    steps = changes.sum(axis=2).transpose(2, 3, 0, 1)
    differences, plain_sites = np.zeros((64, 64, 2, 2)), np.zeros((64, 64, 2, 4, 4))
    for first, second in product(np.flatnonzero(is_sense).tolist(), repeat=2):
        differences[first, second] = _mean_path(first, second, steps)
        for position, bases in enumerate(zip(BASE_AT[first], BASE_AT[second], strict=True)):
            both = alike[first, position], alike[second, position]
            if both == (1, 1):
                plain_sites[first, second, 1, *bases] += 1
            elif both == (4, 4) and meaning[first] == meaning[second]:
                plain_sites[first, second, 0, *bases] += 1
    return CodonTables(
        is_sense, changes, differences.reshape(-1, 2, 2), plain_sites.reshape(-1, 2, 4, 4)
    )


def _with_base(codon: int, position: int, base: int) -> int:
    return int(codon + (base - BASE_AT[codon, position]) * 4 ** (2 - position))


def _mean_path(first: int, second: int, steps: Floats) -> Floats:
    """Paths through a stop are left out. If all are, every change counts as non-synonymous."""
    differing = np.flatnonzero(BASE_AT[first] != BASE_AT[second]).tolist()
    paths = []
    for order in permutations(differing):
        codon, path = first, np.zeros((2, 2))
        for position in order:
            codon, before = _with_base(codon, position, BASE_AT[second, position]), codon
            path += steps[before, codon]
        if path.sum() == len(differing):
            paths.append(path)
    if not paths:
        transitions = np.sum(BASE_AT[first] ^ BASE_AT[second] == 1)
        return np.array([[0, 0], [transitions, len(differing) - transitions]], dtype=float)
    return np.asarray(sum(paths) / len(paths))
