"""Choosing the sets of paralogs whose sites are compared, and the sites that can be trusted."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix

from paradrift._core.model.arrays import Bools, Ints, Paralogy
from paradrift._core.model.families.forest import NO_FAMILY, families_of, find_families

# Below, alignments are unsure; above, two genes tell no more than one.
LOWEST_IDENTITY, HIGHEST_IDENTITY = 0.32, 0.9
SHORTEST, LONGEST = 80, 1_200
SETS_PER_FAMILY = 6
FEWEST_SITES = 60
# An aligner ends alignments and places gaps where that wins it matches.
_END_MARGIN, _GAP_MARGIN = 8, 4


def choose_sets(paralogy: Paralogy, lots: Ints, most: int) -> list[list[int]]:
    """Up to `most` sets of three or four genes, the first of which has a hit with each other one.

    Families take turns, so a large one gets a second set only once all have had their first.
    Genes with low `lots` go first.
    """
    family, partners = families_of(paralogy), usable_partners(paralogy)
    hubs = np.flatnonzero(np.diff(partners.indptr) >= 2)
    hubs = hubs[np.argsort(lots[hubs], kind="stable")]
    members: dict[int, list[int]] = {}
    for hub in hubs[
        np.argsort(-np.diff(partners.indptr)[hubs].clip(max=3), kind="stable")
    ].tolist():
        members.setdefault(family[hub], []).append(hub)
    is_used = np.zeros(paralogy.genes, dtype=bool)
    turns = [_sets_around(some, partners, lots, is_used) for some in members.values()]
    sets: list[list[int]] = []
    for _ in range(SETS_PER_FAMILY):
        for turn in turns:
            if len(sets) < most and (genes := next(turn, None)):
                sets.append(genes)
    return sets


def trusted_sites(partners: Ints) -> Bools:
    """The residues that every row of `partners` aligns, away from all gaps and ends."""
    is_trusted = np.asarray((partners >= 0).all(axis=0))
    for row in partners:
        aligned = np.flatnonzero(row >= 0)
        is_trusted[aligned[:_END_MARGIN]] = is_trusted[aligned[len(aligned) - _END_MARGIN :]] = (
            False
        )
        for gap in np.flatnonzero((np.diff(aligned) > 1) | (np.diff(row[aligned]) > 1)).tolist():
            is_trusted[aligned[max(gap + 1 - _GAP_MARGIN, 0) : gap + 1 + _GAP_MARGIN]] = False
    return is_trusted


def usable_partners(paralogy: Paralogy) -> csr_matrix:
    """The identity of each pair that may stand in a set. One gene stands for near-identical ones."""
    pairs, lengths = paralogy.pairs, paralogy.gene_lengths
    young = pairs[pairs.identity > HIGHEST_IDENTITY]
    group = find_families(young.gene_a, young.gene_b, paralogy.genes)
    is_usable = group == NO_FAMILY
    is_usable[np.unique(group, return_index=True)[1]] = True
    is_usable &= (lengths >= SHORTEST) & (lengths <= LONGEST)
    pairs = pairs[
        (pairs.identity >= LOWEST_IDENTITY) & is_usable[pairs.gene_a] & is_usable[pairs.gene_b]
    ]
    links = coo_matrix((pairs.identity, (pairs.gene_a, pairs.gene_b)), (paralogy.genes,) * 2)
    return (links + links.T).tocsr()


def _sets_around(
    hubs: list[int], partners: csr_matrix, lots: Ints, is_used: Bools
) -> Iterator[list[int]]:
    """Each set has an unused hub, and unused partners as far as there are any."""
    for hub in hubs:
        if not is_used[hub]:
            others = partners.indices[partners.indptr[hub] : partners.indptr[hub + 1]]
            genes = [hub, *others[np.lexsort((lots[others], is_used[others]))[:3]].tolist()]
            is_used[genes] = True
            yield genes
