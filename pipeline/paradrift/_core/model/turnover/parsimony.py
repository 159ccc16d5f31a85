"""The sizes of orthogroups at each node of a tree that need the fewest gains and losses."""

import numpy as np

from paradrift._core.model.arrays import Ints
from paradrift._core.model.phylogeny.tree import Tree


def fewest_changes(tree: Tree, at_tips: Ints) -> Ints:
    """Wagner parsimony, with a row for each node. Of equally good roots, the smallest is taken."""
    low, high = np.zeros((2, tree.root + 1, at_tips.shape[1]), dtype=int)
    low[: tree.tips] = high[: tree.tips] = at_tips
    for node, children in tree.children.items():
        low[node], high[node] = np.sort(
            [low[children].max(axis=0), high[children].min(axis=0)], axis=0
        )
    sizes = low.copy()
    for node in reversed(range(tree.root)):
        sizes[node] = np.clip(sizes[tree.parent[node]], low[node], high[node])
    return np.asarray(sizes)
