"""Dating duplications by the mean identity across each node of a family's tree."""

import numpy as np
from scipy.cluster.hierarchy import average, cophenet

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.families.forest import NO_FAMILY, spanning_forest

# A tree needs memory for every pair of its genes. Larger families are dated by the forest.
_MAX_TREE_GENES = 8_000
# Small families share one call of scipy, whose checks take longer than their trees.
_BATCH_GENES = 100


def branch_points(
    gene_a: Ints, gene_b: Ints, identity: Floats, family: Ints
) -> tuple[Floats, Ints]:
    """The identity of each of the `tree_nodes`, and one gene below it."""
    dated, pair = tree_nodes(gene_a, gene_b, identity, family)
    return dated, gene_a[pair]


def tree_nodes(gene_a: Ints, gene_b: Ints, identity: Floats, family: Ints) -> tuple[Floats, Ints]:
    """The identity of each node of the average-linkage trees, and the index of one pair across it.

    A pair with no alignment counts as unrelated when the tree is built, and is left out of its
    node's mean: it may have failed the coverage rule at any identity.
    """
    sizes = np.bincount(family[family != NO_FAMILY])
    batch = (np.cumsum(sizes) // _BATCH_GENES)[family[gene_a]]
    place = np.argsort(np.argsort(family, kind="stable"))
    order = np.argsort(batch, kind="stable")
    identities, across = [np.zeros(0)], [np.zeros(0, dtype=np.int64)]
    for rows in np.split(order, np.flatnonzero(np.diff(batch[order])) + 1):
        if len(rows):
            dated, pair = _date_nodes(place[gene_a[rows]], place[gene_b[rows]], identity[rows])
            identities.append(dated)
            across.append(rows[pair])
    return np.concatenate(identities), np.concatenate(across)


def _date_nodes(gene_a: Ints, gene_b: Ints, identity: Floats) -> tuple[Floats, Ints]:
    """Each node's identity, and the index of one pair across it."""
    members, local = np.unique(np.concatenate([gene_a, gene_b]), return_inverse=True)
    size = len(members)
    low, high = np.sort(local.reshape(2, -1), axis=0)
    if size > _MAX_TREE_GENES:
        edges = spanning_forest(low, high, identity, size)
        return identity[edges], edges
    condensed = size * low - low * (low + 1) // 2 + high - low - 1
    distances = np.ones(size * (size - 1) // 2)
    distances[condensed] = 1 - identity
    tree = average(distances)
    tree[:, 2] = np.arange(size - 1)  # so that a pair's cophenetic distance is its node's number
    _, pair, node = np.unique(cophenet(tree)[condensed], return_index=True, return_inverse=True)
    return np.asarray(np.bincount(node, identity) / np.bincount(node), dtype=float), pair
