"""Was the whole genome doubled? The call from gene order, and the histogram with a WGD undone."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from paradrift.model.arrays import Bools
from paradrift.model.synteny import UNPLACED, GeneOrder, Synteny, find_blocks

Call = Literal["likely", "unlikely", "undecided"]
# Shares of the genome in collinear blocks, beyond what shuffled orders give.
LIKELY_FROM = 0.25
UNLIKELY_BELOW = 0.10
MIN_CONTIG_GENES = 50


class WgdCall(NamedTuple):
    call: Call
    evidence: str


def call_wgd(order: GeneOrder, seed: int) -> tuple[WgdCall, Synteny | None]:
    placed = order.chromosome[order.chromosome != UNPLACED]
    if len(placed) <= len(order.chromosome) / 2:
        known = f"known for only {len(placed):,} genes" if len(placed) else "not known"
        return WgdCall(
            "undecided",
            f"Gene order is {known}, and the histogram alone cannot show a whole-genome "
            "duplication; the genome's GFF (--gff) or its GenBank file may settle it.",
        ), None
    synteny = find_blocks(order, seed)
    blocks = len(np.unique(synteny.block))
    found = (
        f"{blocks:,} collinear block{'' if blocks == 1 else 's'} of {len(synteny.block):,} pairs "
        f"span{'s' if blocks == 1 else ''} {synteny.coverage:.0%} of the genes, against "
        f"{synteny.shuffled_coverage:.0%} in shuffled orders"
    )
    excess = synteny.coverage - synteny.shuffled_coverage
    sizes = np.bincount(placed)
    if excess >= LIKELY_FROM:
        call = WgdCall("likely", f"{found}; unmerged haplotypes in an assembly look the same.")
    elif sizes[sizes >= MIN_CONTIG_GENES].sum() <= len(order.chromosome) / 2:
        call = WgdCall(
            "undecided",
            f"{found}, but most genes lie on contigs of under {MIN_CONTIG_GENES} genes, where "
            "blocks cannot show; the GFF of a more contiguous assembly may settle it.",
        )
    elif excess < UNLIKELY_BELOW:
        call = WgdCall(
            "unlikely",
            f"{found}; this cannot rule out a duplication so old that gene loss and "
            "rearrangement have erased its order.",
        )
    else:
        call = WgdCall(
            "undecided",
            f"{found}, which large segmental duplications or a faded whole-genome duplication "
            "could both leave.",
        )
    return call, synteny


def undo_duplications(
    ohnologs: Sequence[tuple[int, int, int]], genes: int, seed: int
) -> Iterator[Bools]:
    """Which genes remain: all, and then after each round, the latest first.

    One gene of each pair goes, by lot, unless one has gone already.
    """
    rng = np.random.default_rng(seed)
    remains = np.ones(genes, dtype=bool)
    yield remains.copy()
    for wgd_round in sorted({pair[2] for pair in ohnologs}):
        for pair in sorted({(min(a, b), max(a, b)) for a, b, r in ohnologs if r == wgd_round}):
            if remains[pair[0]] and remains[pair[1]]:
                remains[pair[rng.integers(2)]] = False
        yield remains.copy()
