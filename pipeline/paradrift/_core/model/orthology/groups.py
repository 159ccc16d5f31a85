"""Orthologs: at each split of the species tree, the genes that descend from one gene of that ancestor.

The groups of the two sides are joined from the tips upwards, so that a hit between any two genomes
serves all that share their groups.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from paradrift._core.model.arrays import Bools, Ints
from paradrift._core.model.orthology.evidence import (
    Genome,
    Hits,
    Relatives,
    at,
    best_of_each,
    counting_up,
    pair_keys,
)
from paradrift._core.model.orthology.thresholds import ORTHOLOGY
from paradrift._core.model.phylogeny.tree import Tree
from paradrift._core.model.synteny.anchors import UNPLACED, clusters

Labels = dict[int, Ints]  # for each genome below a node, the group of each gene
Orthologous = Mapping[tuple[int, int], Bools]  # for two genomes, the lower first: of each block


class _Link(IntEnum):
    SYNTENIC = 0
    MUTUAL = 1
    LATER_COPY = 2


@dataclass(frozen=True)
class Groups:
    tree: Tree
    levels: list[Labels]  # of each node

    def orthologs(self, first: int, second: int) -> tuple[Ints, Ints]:
        level = self.levels[self.tree.ancestor((first, second))]
        order = np.argsort(level[second], kind="stable")
        starts, stops = (
            np.searchsorted(level[second][order], level[first], side=side)
            for side in ("left", "right")
        )
        gene_a = np.repeat(np.arange(len(starts)), stops - starts)
        return gene_a, order[starts[gene_a] + counting_up(stops - starts)]

    def are_orthologs(self, first: int, second: int, hits: Hits) -> Bools:
        level = self.levels[self.tree.ancestor((first, second))]
        return np.asarray(level[first][hits.gene_a] == level[second][hits.gene_b])


def find_groups(relatives: Relatives, tree: Tree, orthologous: Orthologous) -> Groups:
    levels = [{tip: np.arange(genome.genes)} for tip, genome in enumerate(relatives.genomes)]
    for node, (left, right) in tree.children.items():
        shift = max(labels.max() for labels in levels[left].values()) + 1
        apart = levels[left] | {tip: labels + shift for tip, labels in levels[right].items()}
        genomes = np.bincount(np.concatenate([np.unique(labels) for labels in apart.values()]))
        votes = []
        for a, b in tree.across(node):
            blocks, hits = orthologous[min(a, b), max(a, b)], relatives.between(a, b)
            for kind, rows in _links(relatives.genomes[a], relatives.genomes[b], hits, blocks):
                keys = np.unique(
                    pair_keys(apart[a][hits.gene_a[rows]], apart[b][hits.gene_b[rows]])
                )
                votes.append(np.array([keys, np.full(len(keys), kind)]))
        keys, kinds = np.hstack(votes)
        joined = _join(keys, kinds, genomes)
        levels.append({tip: joined[labels] for tip, labels in apart.items()})
    return Groups(tree, levels)


def in_blocks(
    first: Genome, second: Genome, hits: Hits, chosen: Bools, gene_a: Ints, gene_b: Ints
) -> Bools:
    """Whether the loci of these pairs of genes anchor one of the `chosen` blocks."""
    anchors = hits.anchors[chosen[hits.anchors.block]]
    known = pair_keys(first.axis.locus[anchors.gene_a], second.axis.locus[anchors.gene_b])
    is_placed = (first.axis.chromosome[gene_a] != UNPLACED) & (
        second.axis.chromosome[gene_b] != UNPLACED
    )
    return np.asarray(
        np.isin(pair_keys(first.axis.locus[gene_a], second.axis.locus[gene_b]), known) & is_placed
    )


def _links(
    first: Genome, second: Genome, hits: Hits, blocks: Bools
) -> Iterator[tuple[_Link, Bools]]:
    """Rows of `hits`, each of one kind at most."""
    is_beside = in_blocks(first, second, hits, blocks, hits.gene_a, hits.gene_b)
    is_syntenic = is_beside & _is_best_in_array(first, second, hits) & _is_near_best(hits)
    yield _Link.SYNTENIC, is_syntenic
    is_older = in_blocks(first, second, hits, ~blocks, hits.gene_a, hits.gene_b)
    is_free = ~is_syntenic & ~is_older & hits.is_covered
    yield _Link.MUTUAL, is_free & hits.is_mutual
    is_later = _is_later_copy(first, hits) | _is_later_copy(second, hits.turned())
    yield _Link.LATER_COPY, is_free & ~hits.is_mutual & is_later


def _is_best_in_array(first: Genome, second: Genome, hits: Hits) -> Bools:
    """Between two tandem arrays, each gene goes with its own counterpart."""
    rows = np.arange(len(hits))
    from_a = pair_keys(hits.gene_a, second.axis.locus[hits.gene_b])
    from_b = pair_keys(hits.gene_b, first.axis.locus[hits.gene_a])
    best_a, best_b = (best_of_each(keys, hits.bitscore) for keys in (from_a, from_b))
    return np.isin(rows, best_a) & np.isin(rows, best_b)


def _is_near_best(hits: Hits) -> Bools:
    """Else two distant members of a large family met in a block by chance."""
    bests = []
    for genes in (hits.gene_a, hits.gene_b):
        best = np.zeros(genes.max(initial=0) + 1)
        np.maximum.at(best, genes, hits.bitscore)
        bests.append(best[genes])
    return np.asarray(hits.bitscore >= ORTHOLOGY.near_best * np.minimum(*bests))


def _is_later_copy(genome: Genome, hits: Hits) -> Bools:
    """`gene_a` is nearer to the best hit of `gene_b` than `gene_b` is (Remm and others 2001)."""
    best = np.full(hits.gene_b.max(initial=0) + 1, -1)
    best[hits.gene_b[hits.is_best_of_b]] = np.flatnonzero(hits.is_best_of_b)
    rival = best[hits.gene_b]
    between = at(genome.paralogs.bitscore, genome.paralog_rows(hits.gene_a, hits.gene_a[rival]))
    return np.asarray(hits.is_best_of_a & (between >= ORTHOLOGY.later_copy * hits.bitscore[rival]))


def _join(keys: Ints, kinds: Ints, genomes: Ints) -> Ints:
    """The new group of each old one. A link's support is the share of pairs of genomes that have it."""
    keys, link = np.unique(keys, return_inverse=True)
    left, right = keys >> 32, keys & 0xFFFFFFFF
    votes = np.bincount(len(_Link) * link + kinds, minlength=len(_Link) * len(keys))
    votes = votes.reshape(-1, len(_Link))
    syntenic, mutual, later = votes.T / (genomes[left] * genomes[right])
    is_linked, accepted = [False] * len(genomes), []
    order = np.argsort(-(votes @ [2, 1, 0.01]), kind="stable")
    columns = (order, left[order], right[order], syntenic[order], mutual[order], later[order])
    for row, a, b, by_place, by_best, by_copy in zip(*(c.tolist() for c in columns), strict=True):
        if is_linked[a] and is_linked[b]:
            is_accepted = by_place > ORTHOLOGY.support
        elif is_linked[a] or is_linked[b]:
            is_accepted = (
                by_place >= ORTHOLOGY.support or by_place + by_best + by_copy > ORTHOLOGY.support
            )
        else:
            is_accepted = by_place + by_best > 0
        if is_accepted:
            is_linked[a] = is_linked[b] = True
            accepted.append(row)
    return clusters(left[accepted], right[accepted], len(genomes))
