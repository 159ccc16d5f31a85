"""What gene order and orthologs say of a pair of paralogs, whatever its own sequences say."""

import numpy as np

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.orthology.evidence import pair_keys
from paradrift._core.model.phylogeny.lineages import Lineages
from paradrift._core.model.phylogeny.placement import Placed


def events_of_pairs(
    lineages: Lineages, events: list[Placed], tip: int, gene_a: Ints, gene_b: Ints
) -> Ints:
    """From 1, or else 0. A pair is an event's if it is in its blocks, or its orthologs are."""
    found = np.zeros(len(gene_a), dtype=np.int64)
    for number, event in reversed(list(enumerate(events, 1))):
        labels = lineages.phylogeny.groups.levels[event.branch]
        if tip not in labels:
            continue
        known = [np.zeros(0, dtype=np.int64)]
        for genome, rows in event.pairs.items():
            pairs = lineages.relatives.genomes[genome].paralogs[rows]
            known.append(pair_keys(*np.sort(labels[genome][[pairs.gene_a, pairs.gene_b]], axis=0)))
        first, second = np.sort(labels[tip][[gene_a, gene_b]], axis=0)
        found[np.isin(pair_keys(first, second), np.concatenate(known)) & (first != second)] = number
        own_rows = lineages.relatives.genomes[tip].paralog_rows(gene_a, gene_b)
        found[np.isin(own_rows, event.pairs.get(tip, []))] = number
    return found


def least_ages(lineages: Lineages, tip: int, gene_a: Ints, gene_b: Ints) -> Floats:
    """That of the oldest split across which each of the two genes has an ortholog of its own."""
    tree, ages = lineages.phylogeny.tree, np.zeros(len(gene_a))
    for below in tree.upwards(tip)[:-1]:
        labels = lineages.phylogeny.groups.levels[tree.parent[below]]
        across = np.concatenate([labels[other] for other in tree.below(tree.sister(below))])
        ends = labels[tip][[gene_a, gene_b]]
        were_two = (ends[0] != ends[1]) & np.isin(ends, across).all(axis=0)
        ages[were_two] = tree.reach(tip, tree.parent[below])
    return ages
