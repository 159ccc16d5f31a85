"""The likelihood of families' sizes at the tips, and what they were at the nodes (Felsenstein 1981)."""

from collections.abc import Iterator

import numpy as np

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.phylogeny.tree import Tree

ANY_SIZE = -1
_LEAST = 1e-140  # a product of two must not vanish


class Pruning:
    def __init__(self, tree: Tree, chances: Floats, at_root: Floats, sizes: Ints) -> None:
        """`sizes` has a row for each family, and `at_root` the chance of each size there."""
        self._tree, self._chances, self._at_root = tree, chances, at_root
        states = len(at_root)
        self._below = list(np.vstack([np.eye(states), np.ones(states)])[sizes.T])
        self._sent: dict[int, Floats] = {}
        self.log_likelihood = np.zeros(len(sizes))
        for children in tree.children.values():
            for child in children:
                self._sent[child] = self._below[child] @ chances[child].T + _LEAST
            both = self._sent[children[0]] * self._sent[children[1]]
            scale = both.sum(axis=1)
            self._below.append(both / scale[:, None])
            self.log_likelihood += np.log(scale)
        self.log_likelihood += np.log(self._below[-1] @ at_root + _LEAST)

    def _from_above(self) -> Iterator[tuple[int, Floats]]:
        """For each branch, what the rest of the tree says of its old end, over the likelihood."""
        above = {self._tree.root: self._at_root}
        for node, children in reversed(self._tree.children.items()):
            outside = above.pop(node)
            for child, sister in (children, children[::-1]):
                rest = outside * self._sent[sister]
                rest /= (rest * self._sent[child]).sum(axis=1, keepdims=True)
                yield child, rest
                above[child] = rest @ self._chances[child]

    def root_sizes(self) -> Floats:
        """The chance of each."""
        both = self._below[-1] * self._at_root + _LEAST**2
        return np.asarray(both / both.sum(axis=1, keepdims=True))

    def slopes(self, weights: Floats) -> Floats:
        """The derivative of the weighted log likelihood by each of the branches' chances."""
        slopes = np.zeros_like(self._chances)
        for branch, rest in self._from_above():
            slopes[branch] = (weights[:, None] * rest).T @ self._below[branch]
        return slopes

    def likeliest_sizes(self) -> Ints:
        """By family and node."""
        sizes = np.tile(self.root_sizes().argmax(axis=1), (self._tree.root + 1, 1))
        for branch, rest in self._from_above():
            sizes[branch] = (rest @ self._chances[branch] * self._below[branch]).argmax(axis=1)
        return sizes.T
