"""Families, and the maximum-identity spanning forest that stands for their duplications."""

from dataclasses import replace

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components, minimum_spanning_tree

from paradrift._core.model.arrays import Bools, Floats, Ints, Pairs, Paralogy

NO_FAMILY = -1


def spanning_forest(gene_a: Ints, gene_b: Ints, identity: Floats, genes: int) -> Ints:
    """The indices of the pairs in the forest. Ties go to the pair with the lower genes."""
    best_first = np.lexsort((gene_b, gene_a, -identity))
    # Ranks as weights: none is zero, which scipy takes for no edge, and each names its pair.
    ranks = np.empty(len(identity))
    ranks[best_first] = np.arange(1, len(identity) + 1)
    forest = minimum_spanning_tree(coo_matrix((ranks, (gene_a, gene_b)), shape=(genes, genes)))
    return np.sort(best_first[forest.data.astype(np.int64) - 1])


def find_families(gene_a: Ints, gene_b: Ints, genes: int) -> Ints:
    """Each gene's family, numbered from 0 by falling size, or `NO_FAMILY` without a paralog."""
    graph = coo_matrix((np.ones(len(gene_a)), (gene_a, gene_b)), shape=(genes, genes))
    _, component = connected_components(graph, directed=False)
    _, first_gene, sizes = np.unique(component, return_index=True, return_counts=True)
    rank = np.argsort(np.lexsort((first_gene, -sizes)))
    return np.where(sizes[component] > 1, rank[component], NO_FAMILY).astype(np.int64)


def forest_edges(pairs: Pairs, genes: int) -> Pairs:
    return pairs[spanning_forest(pairs.gene_a, pairs.gene_b, pairs.identity, genes)]


def families_of(paralogy: Paralogy) -> Ints:
    if paralogy.family is not None:
        return paralogy.family
    return find_families(paralogy.pairs.gene_a, paralogy.pairs.gene_b, paralogy.genes)


def paralogy_among(paralogy: Paralogy, genes: Bools) -> Paralogy:
    """Its families keep their numbers. Of one that falls apart, the smaller parts get new ones."""
    pairs, whole = paralogy.pairs.among(genes), families_of(paralogy)
    part = find_families(pairs.gene_a, pairs.gene_b, int(genes.sum()))
    parts, first_gene = np.unique(part, return_index=True)
    number = whole[genes][first_gene[parts != NO_FAMILY]]
    is_split_off = ~np.isin(np.arange(len(number)), np.unique(number, return_index=True)[1])
    number[is_split_off] = whole.max() + 1 + np.arange(is_split_off.sum())
    family = np.append(number, NO_FAMILY)[part]
    return replace(paralogy, pairs=pairs, gene_lengths=paralogy.gene_lengths[genes], family=family)


def families_by_pairs(pair_family: Ints) -> Ints:
    """The families, from the one with the most of these pairs down."""
    return np.argsort(-np.bincount(pair_family), kind="stable")
