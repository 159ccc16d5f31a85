"""The banded aligner against a full Smith-Waterman."""

import numpy as np
import pytest

from helpers import random_protein
from paradrift._core.align.pairwise import GAP_EXTEND, GAP_OPEN, _scores, align_pairs, encode


def drifted(rng, protein):
    letters = [a if rng.random() < 0.5 else random_protein(rng, 1) for a in protein]
    for _ in range(rng.integers(4)):
        place, size = rng.integers(len(letters)), rng.integers(1, 5)
        letters[place : place + size * rng.integers(2)] = random_protein(
            rng, size * rng.integers(2)
        )
    return "".join(letters)


def score_of(first, second, partners):
    paired = np.flatnonzero(partners >= 0)
    gaps = np.concatenate([np.diff(paired), np.diff(partners[paired])]) - 1
    assert (gaps >= 0).all()
    matched = _scores()[32 * encode(first)[paired].astype(int) + encode(second)[partners[paired]]]
    return matched.sum() - (GAP_OPEN * (gaps > 0) + GAP_EXTEND * gaps).sum()


def test_it_finds_the_best_local_alignment():
    pyopal = pytest.importorskip("pyopal", reason="pyopal has no wheel for this Python")
    from replication.datasets.other_aligners import smith_waterman_aligner

    rng = np.random.default_rng(0)
    proteins = [random_protein(rng, length) for length in [*rng.integers(60, 400, 80), 2_600]]
    pairs = [(one, random_protein(rng, rng.integers(90)) + drifted(rng, one)) for one in proteins]
    pairs += [(b, a) for a, b in pairs[:20]] + [("W" * 2_600,) * 2]  # a score beyond 16 bits
    oracle = smith_waterman_aligner()
    found = align_pairs([(encode(a), encode(b)) for a, b in pairs])
    assert [score_of(*pair, one) for pair, one in zip(pairs, found, strict=True)] == [
        oracle.align(a, pyopal.Database([b]), mode="score", algorithm="sw")[0].score
        for a, b in pairs
    ]


@pytest.mark.parametrize(("first", "second"), [("WWWW", "DDDD"), ("X", "J")])
def test_unrelated_proteins_get_no_partners(first, second):
    assert (align_pairs([(encode(first), encode(second))])[0] == -1).all()
