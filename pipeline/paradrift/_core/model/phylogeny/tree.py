"""A rooted tree of genomes. A clade is a set of tips, written as the bits of a whole number."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from paradrift._core.model.arrays import Floats


@dataclass(frozen=True)
class Tree:
    """Tips come first, every node before its parent, and the root last. A node names its branch too."""

    clades: list[int]
    length: Floats  # 0 for the root

    @classmethod
    def of(cls, tips: int, lengths: dict[int, float], root: int, share: float = 0.5) -> Self:
        """From an unrooted tree's splits. `share` of the branch `root` goes to its named side."""
        everything = (1 << tips) - 1
        rooted = {root: share * lengths[as_split(root, tips)], everything: 0.0}
        rooted[everything ^ root] = (1 - share) * lengths[as_split(root, tips)]
        for split, length in lengths.items():
            is_clade = split & root in (0, split)
            rooted.setdefault(split if is_clade else everything ^ split, length)
        clades = sorted(rooted, key=lambda clade: (clade.bit_count(), clade))
        return cls(clades, np.array([rooted[clade] for clade in clades]))

    @classmethod
    def from_parents(cls, parents: list[int], lengths: list[float]) -> Self:
        """Of a tree that is numbered as this class numbers it."""
        tips = len(parents) // 2 + 1
        clades = [1 << node if node < tips else 0 for node in range(len(parents) + 1)]
        for node, parent in enumerate(parents):
            clades[parent] |= clades[node]
        return cls(clades, np.array(lengths, dtype=float))

    @property
    def root(self) -> int:
        return len(self.clades) - 1

    @property
    def tips(self) -> int:
        return self.clades[-1].bit_count()

    @cached_property
    def parent(self) -> list[int]:
        """Of all but the root."""
        return [
            next(n for n in range(node + 1, self.root + 1) if self.clades[n] & clade == clade)
            for node, clade in enumerate(self.clades[:-1])
        ]

    @cached_property
    def children(self) -> dict[int, list[int]]:
        """Of the inner nodes, from the tips upwards."""
        children: dict[int, list[int]] = {node: [] for node in range(self.tips, self.root + 1)}
        for node, parent in enumerate(self.parent):
            children[parent].append(node)
        return children

    def below(self, node: int) -> list[int]:
        return members(self.clades[node])

    def sister(self, node: int) -> int:
        return sum(self.children[self.parent[node]]) - node

    def across(self, node: int) -> list[tuple[int, int]]:
        """The pairs of tips that parted at an inner node, the first child's tip first."""
        left, right = self.children[node]
        return [(a, b) for a in self.below(left) for b in self.below(right)]

    def upwards(self, node: int) -> list[int]:
        """From the node itself to the root."""
        path = [node]
        while path[-1] != self.root:
            path.append(self.parent[path[-1]])
        return path

    def ancestor(self, tips: Iterable[int]) -> int:
        wanted = clade_of(tips)
        return next(node for node, clade in enumerate(self.clades) if clade & wanted == wanted)

    def reach(self, tip: int, node: int) -> float:
        """The length from a tip up to a node above it."""
        return float(sum(self.length[one] for one in self.upwards(tip) if one < node))

    def shares(self, node: int) -> dict[int, float]:
        """Weights for the tips below, halved at each split, so that close relatives count as one."""
        return {
            tip: 0.5 ** sum(one < node for one in self.upwards(tip)) for tip in self.below(node)
        }

    @cached_property
    def rows(self) -> Floats:
        """Where each node is drawn: a row for each tip, and the smaller side of each split first."""
        rows = np.zeros(len(self.clades))
        for node, (small, large) in reversed(self.children.items()):
            rows[small], rows[large] = rows[node], rows[node] + self.clades[small].bit_count()
        for node, children in self.children.items():
            rows[node] = rows[children].mean()
        return rows

    @cached_property
    def age(self) -> Floats:
        age = np.zeros(len(self.clades))
        for node, children in self.children.items():
            age[node] = np.mean(age[children] + self.length[children])
        return age

    @cached_property
    def time(self) -> Floats:
        """Of each node, as a share of the root's, if each lineage kept its speed (as in RelTime)."""
        time = np.ones(len(self.clades))
        for node in reversed(range(self.root)):
            whole = self.age[node] + self.length[node]
            time[node] = time[self.parent[node]] * (self.age[node] / whole if whole else 0)
        return time

    def time_at(self, tip: int, ages: Floats) -> Floats:
        """Of these ages along a tip's lineage. Beyond the root, the tree's mean speed holds."""
        path = self.upwards(tip)
        reaches = [self.reach(tip, node) for node in path]
        beyond = np.maximum(ages - reaches[-1], 0) / max(self.age[-1], 1e-12)
        return np.asarray(np.interp(ages, reaches, self.time[path]) + beyond)


def members(clade: int) -> list[int]:
    return [tip for tip in range(clade.bit_length()) if clade >> tip & 1]


def clade_of(tips: Iterable[int]) -> int:
    return sum(1 << tip for tip in set(tips))


def as_split(clade: int, tips: int) -> int:
    """A branch of an unrooted tree goes by its side that lacks the first tip."""
    return clade ^ ((1 << tips) - 1) if clade & 1 else clade
