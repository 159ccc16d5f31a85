"""How much each gene counts, so that copies are not taken for independent observations.

Relatives share their terms, so a family is one unit. Its weight is the chance that a gene stands
for it: draw one of its ancestral loci, and then one gene of that. A unit thus has a share of a
term, and never all the terms of all its genes, which would favour the sets of large units.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.synteny.anchors import clusters


@dataclass(frozen=True)
class GeneSet:
    is_member: Bools
    copies: Ints  # in two columns, the pairs of genes that were one before the set's event


@dataclass(frozen=True)
class Kinship:
    """Each gene's tandem array and family, both numbered from 0."""

    locus: Ints
    family: Ints

    @classmethod
    def of(cls, locus: Ints, group: Ints, collinear: Ints) -> Self:
        """An array may join groups, as it also counts hits that cover little of their genes."""
        locus, group = (np.unique(labels, return_inverse=True)[1] for labels in (locus, group))
        first_of_group = np.unique(group, return_index=True)[1][group]
        links = np.vstack([np.column_stack([np.arange(len(group)), first_of_group]), collinear])
        return cls(locus, _joined(locus, links))


def gene_weights(kinship: Kinship, gene_set: GeneSet, is_annotated: Bools) -> Floats:
    """They add up to 1 in each family that has an annotated gene."""
    genes = len(is_annotated)
    ancestor = _joined(kinship.locus, gene_set.copies)
    is_inside = gene_set.is_member & is_annotated
    has_member = np.bincount(ancestor[is_inside], minlength=genes) > 0
    # An array with a gene in the set is in the set, and its other genes are no evidence against.
    stands = np.flatnonzero(is_inside | (is_annotated & ~has_member[ancestor]))
    ancestor, family = ancestor[stands], kinship.family[stands]
    ancestors = np.bincount(family[np.unique(ancestor, return_index=True)[1]])
    weights = np.zeros(genes)
    weights[stands] = 1 / (ancestors[family] * np.bincount(ancestor)[ancestor])
    return weights


def _joined(locus: Ints, pairs: Ints) -> Ints:
    """Each gene's set of loci that these pairs of genes connect."""
    return clusters(locus[pairs[:, 0]], locus[pairs[:, 1]], len(locus))[locus]
