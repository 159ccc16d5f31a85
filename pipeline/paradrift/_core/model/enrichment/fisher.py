"""One-sided Fisher tests of every set and term, and their false discovery rates."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.stats import false_discovery_control, hypergeom

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.enrichment.thresholds import ENRICHMENT
from paradrift._core.model.enrichment.units import GeneSet, Kinship, gene_weights

_DECIMALS = 7  # three thirds are one unit, in whatever order they were added


@dataclass(frozen=True)
class Enrichment:
    """One entry for each tested set and term."""

    gene_set: Ints
    term: Ints
    genes: Ints
    units: Ints
    expected: Floats
    p_value: Floats
    q_value: Floats


def find_enrichment(
    kinship: Kinship, sets: Sequence[GeneSet], gene: Ints, term: Ints
) -> Enrichment:
    """`gene` has `term`, row by row. Genes without any term are no part of the background.

    Shares of units are rounded against enrichment. Which terms are tested depends on their totals
    alone: choosing them by their count in the set would hide tests from the correction.
    """
    shape = (int(term.max(initial=-1)) + 1, len(kinship.locus))
    has_term = csr_array((np.ones(len(gene), dtype=bool), (term, gene)), shape).astype(float)
    is_annotated = np.bincount(gene, minlength=shape[1]) > 0
    families = len(np.unique(kinship.family[is_annotated]))
    tests = [np.empty((6, 0), dtype=np.int64)]
    for number, gene_set in enumerate(sets):
        if not (gene_set.is_member & is_annotated).any():
            continue
        weights = gene_weights(kinship, gene_set, is_annotated)
        inside = weights * gene_set.is_member
        totals = has_term @ weights
        tested = np.flatnonzero(_down(totals) >= ENRICHMENT.min_units)
        columns = np.broadcast_arrays(
            number,
            tested,
            _down(has_term @ gene_set.is_member)[tested],
            _down(has_term @ inside)[tested],
            _up(totals)[tested],
            _up(inside.sum(keepdims=True)),
        )
        tests.append(np.array(columns))
    numbers, terms, genes, units, with_term, in_set = np.hstack(tests)
    p_value = _tails(families, np.column_stack([units, with_term, in_set]))
    expected = with_term * in_set / max(families, 1)
    q_value = false_discovery_control(p_value) if len(p_value) > 1 else p_value
    return Enrichment(numbers, terms, genes, units, expected, p_value, q_value)


def _tails(families: int, tables: Ints) -> Floats:
    """Most terms are rare and have the same few tables, so each is computed once."""
    distinct, which = np.unique(tables, axis=0, return_inverse=True)
    units, with_term, in_set = distinct.T
    tails: Floats = hypergeom.sf(units - 1, families, with_term, in_set)
    return tails[which.ravel()]


def _down(shares: Floats) -> Ints:
    return np.floor(shares.round(_DECIMALS)).astype(np.int64)


def _up(shares: Floats) -> Ints:
    return -_down(-shares)
