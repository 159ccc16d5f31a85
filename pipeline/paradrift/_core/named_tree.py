"""A tree with its genomes' names, for saying where on it something lies."""

from typing import NamedTuple

from paradrift._core.model.phylogeny.tree import Tree
from paradrift._core.wording import clade_name, listed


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
