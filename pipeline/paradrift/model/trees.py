"""Dating duplications by the mean identity across each node of a family's tree."""

import numpy as np
from scipy.cluster.hierarchy import average, cophenet

from paradrift.model.arrays import Floats, Ints
from paradrift.model.forest import spanning_forest

# A tree needs memory for every pair of its genes. Larger families are dated by the forest.
_MAX_TREE_GENES = 8_000


def branch_points(
    gene_a: Ints, gene_b: Ints, identity: Floats, family: Ints
) -> tuple[Floats, Ints]:
    """The identity and the family of each node of the average-linkage trees.

    A pair with no alignment counts as unrelated when the tree is built, and is left out of its
    node's mean: it may have failed the coverage rule at any identity.
    """
    pair_family = family[gene_a]
    is_alone = np.bincount(pair_family)[pair_family] == 1
    identities, families = [identity[is_alone]], [pair_family[is_alone]]
    rest = np.flatnonzero(~is_alone)
    rest = rest[np.argsort(pair_family[rest], kind="stable")]
    for rows in np.split(rest, np.flatnonzero(np.diff(pair_family[rest])) + 1):
        if len(rows):
            identities.append(_date_nodes(gene_a[rows], gene_b[rows], identity[rows]))
            families.append(np.full(len(identities[-1]), pair_family[rows[0]]))
    return np.concatenate(identities), np.concatenate(families)


def _date_nodes(gene_a: Ints, gene_b: Ints, identity: Floats) -> Floats:
    members, local = np.unique(np.concatenate([gene_a, gene_b]), return_inverse=True)
    size = len(members)
    low, high = np.sort(local.reshape(2, -1), axis=0)
    if size > _MAX_TREE_GENES:
        return identity[spanning_forest(low, high, identity, size)]
    condensed = size * low - low * (low + 1) // 2 + high - low - 1
    distances = np.ones(size * (size - 1) // 2)
    distances[condensed] = 1 - identity
    tree = average(distances)
    tree[:, 2] = np.arange(size - 1)  # so that a pair's cophenetic distance is its node's number
    node = cophenet(tree)[condensed].astype(np.int64)
    return np.asarray(np.bincount(node, identity) / np.bincount(node), dtype=float)
