"""A tree with its genomes' names, for saying where on it something lies."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from paradrift._core.model.phylogeny.tree import Tree
from paradrift._core.wording import clade_name, listed

if TYPE_CHECKING:
    from paradrift.results import Branch


class NamedTree(NamedTuple):
    tree: Tree
    names: list[str]

    def clade(self, node: int) -> str:
        """The genomes below a node."""
        sides = self.tree.children.get(node, [node])
        return clade_name([[self.names[tip] for tip in self.tree.below(one)] for one in sides])

    def branch(self, node: int) -> str:
        if node == self.tree.root:
            return "the branch above the root"
        return f"the branch that leads to {self.clade(node)}"

    def some(self, tips: list[int]) -> str:
        return listed([self.names[tip] for tip in tips])


def tree_of(branches: Sequence["Branch"]) -> NamedTree:
    parents = [one.parent - 1 for one in branches if one.parent]
    tree = Tree.from_parents(parents, [one.length or 0 for one in branches])
    return NamedTree(tree, [one.proteome for one in branches if one.proteome is not None])


def weak_support(branches: Sequence["Branch"]) -> dict[int, str]:
    """By node. Rounded down, so that nothing short of all shows as 100%."""
    return {
        one.branch - 1: f"{int(100 * one.support + 1e-9)}%"
        for one in branches
        if one.support is not None and one.support < 1
    }
