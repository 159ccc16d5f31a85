"""Orthogroups: all the genes that descend from one gene at the root.

A copy that has drifted far, or a family that one side of the root has lost, has no ortholog to be
joined by. It goes with its nearest paralog, if the two parted after the root.
"""

import numpy as np

from paradrift._core.model.arrays import Bools, Floats
from paradrift._core.model.orthology.evidence import best_of_each, pair_keys
from paradrift._core.model.orthology.groups import Labels
from paradrift._core.model.phylogeny.lineages import Lineages
from paradrift._core.model.synteny.anchors import clusters


def find_orthogroups(lineages: Lineages, covered: list[Bools]) -> Labels:
    """Numbered from 1 by falling size, and 0 for a gene alone. `covered` marks whole paralogs."""
    tree, labels = lineages.phylogeny.tree, lineages.phylogeny.groups.levels[-1]
    size = max(one.max() for one in labels.values()) + 1
    ends, lateness = [], []
    for tip, genome in enumerate(lineages.relatives.genomes):
        pairs, ages = genome.paralogs[covered[tip]], lineages.ages[tip][covered[tip]]
        ends.append(labels[tip][np.array([pairs.gene_a, pairs.gene_b])])
        lateness.append(
            np.where(np.isnan(ages), pairs.distance / 2, ages) - tree.reach(tip, tree.root)
        )
    links, beyond = np.hstack(ends), np.concatenate(lateness)
    links, beyond = np.hstack([links, links[::-1]]), np.tile(beyond, 2)
    sides = [
        np.concatenate([labels[tip] for tip in tree.below(side)])
        for side in tree.children[tree.root]
    ]
    group = np.arange(size)
    while True:
        spans_root = np.all([np.bincount(group[side], minlength=size) for side in sides], axis=0)
        joined = _nearest(group[links], beyond, ~spans_root)
        if not joined.size:
            break
        group = clusters(joined[0], joined[1], size)[group]
    genes = np.bincount(group[np.concatenate(sides)])
    number = np.where(genes > 1, np.argsort(np.argsort(-genes, kind="stable")) + 1, 0)
    return {tip: number[group[one]] for tip, one in labels.items()}


def _nearest(links: np.ndarray, beyond: Floats, is_free: Bools) -> np.ndarray:
    """One partner for each free group, so that no two groups that span the root are ever joined."""
    is_used = (links[0] != links[1]) & is_free[links[0]]
    links, beyond = links[:, is_used], beyond[is_used]
    _, first, which = np.unique(pair_keys(*links), return_index=True, return_inverse=True)
    mean = np.bincount(which, beyond) / np.bincount(which)
    best = best_of_each(links[0, first], -mean)
    return links[:, first[best[mean[best] < 0]]]
