"""Dating duplications by the mean identity across each node of a family's tree."""

import numpy as np
from scipy.cluster.hierarchy import average, cophenet

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.families.forest import NO_FAMILY, spanning_forest

NO_NODE = -1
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
    """The identity of each node of the average-linkage trees, and the index of one pair across it."""
    return summarise_nodes(nodes_of_pairs(gene_a, gene_b, identity, family), identity)


def summarise_nodes(node: Ints, identity: Floats) -> tuple[Floats, Ints]:
    """A pair with no alignment is in no node's mean: it may have failed coverage at any identity."""
    rows = np.flatnonzero(node != NO_NODE)
    _, first, pairs = np.unique(node[rows], return_index=True, return_counts=True)
    return np.asarray(np.bincount(node[rows], identity[rows]) / pairs, dtype=float), rows[first]


def nodes_of_pairs(gene_a: Ints, gene_b: Ints, identity: Floats, family: Ints) -> Ints:
    """The node at which each pair's genes part. Genes with no alignment count as unrelated."""
    sizes = np.bincount(family[family != NO_FAMILY])
    batch = (np.cumsum(sizes) // _BATCH_GENES)[family[gene_a]]
    place = np.argsort(np.argsort(family, kind="stable"))
    order = np.argsort(batch, kind="stable")
    node, first = np.full(len(gene_a), NO_NODE), 0
    for rows in np.split(order, np.flatnonzero(np.diff(batch[order])) + 1):
        if len(rows):
            found = _nodes(place[gene_a[rows]], place[gene_b[rows]], identity[rows])
            node[rows] = np.where(found == NO_NODE, NO_NODE, first + found)
            first += found.max() + 1
    return node


def _nodes(gene_a: Ints, gene_b: Ints, identity: Floats) -> Ints:
    members, local = np.unique(np.concatenate([gene_a, gene_b]), return_inverse=True)
    size = len(members)
    low, high = np.sort(local.reshape(2, -1), axis=0)
    if size > _MAX_TREE_GENES:
        node, edges = np.full(len(identity), NO_NODE), spanning_forest(low, high, identity, size)
        node[edges] = np.arange(len(edges))
        return node
    condensed = size * low - low * (low + 1) // 2 + high - low - 1
    distances = np.ones(size * (size - 1) // 2)
    distances[condensed] = 1 - identity
    tree = average(distances)
    tree[:, 2] = np.arange(size - 1)  # so that a pair's cophenetic distance is its node's number
    return np.unique(cophenet(tree)[condensed], return_inverse=True)[1]
