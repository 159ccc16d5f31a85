"""A genome's blocks, and the stretches of it that they span."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Self

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints, Pairs
from paradrift._core.model.synteny.anchors import DotPlot
from paradrift._core.model.synteny.thresholds import SYNTENY


@dataclass(frozen=True)
class Blocks:
    plot: DotPlot
    anchor: Ints  # rows of the plot's anchors
    block: Ints  # of each, from 0 and rising

    @classmethod
    def of(cls, plot: DotPlot, members: Sequence[Ints]) -> Self:
        numbers = np.repeat(np.arange(len(members)), [len(one) for one in members])
        return cls(plot, np.concatenate([np.zeros(0, dtype=np.int64), *members]), numbers)

    def __len__(self) -> int:
        return len(self.sizes)

    @cached_property
    def sizes(self) -> Ints:
        return np.bincount(self.block)

    @cached_property
    def pairs(self) -> Pairs:
        return self.plot.order.pairs[self.plot.anchors.pair[self.anchor]]

    @cached_property
    def loci(self) -> Ints:
        """The two loci of each pair, the lower first."""
        anchors = self.plot.anchors[self.anchor]
        return np.column_stack([anchors.locus_a, anchors.locus_b])

    @cached_property
    def spans(self) -> Ints:
        """For each block and side, its first locus and the one after its last."""
        starts = np.cumsum(self.sizes) - self.sizes
        first, last = (edge.reduceat(self.loci, starts) for edge in (np.minimum, np.maximum))
        return np.stack([first, last + 1], axis=-1)

    def only(self, numbers: Ints) -> "Blocks":
        """These blocks, in this order."""
        members = np.split(self.anchor, np.cumsum(self.sizes))
        return Blocks.of(self.plot, [members[number] for number in numbers.tolist()])

    def joined(self, other: "Blocks") -> "Blocks":
        numbers = np.append(self.block, other.block + len(self))
        return Blocks(self.plot, np.append(self.anchor, other.anchor), numbers)

    def depth(self, chosen: Bools) -> Ints:
        """How many of the chosen blocks span each locus."""
        starts, stops = (
            np.bincount(edges, minlength=self.plot.loci + 1)
            for edges in self.spans[chosen].reshape(-1, 2).T
        )
        return np.cumsum(starts - stops)[:-1]

    def facing(self, chosen: Bools) -> tuple[Ints, Floats]:
        """Each locus in the span of each chosen block, and where it lies among the other side's."""
        spanned, faced = [np.zeros(0, dtype=np.int64)], [np.zeros(0)]
        for ends in compress(np.split(self.loci, np.cumsum(self.sizes)), chosen):
            for own, other in (ends.T, ends.T[::-1]):
                spanned.append(np.arange(own.min(), own.max() + 1))
                faced.append(np.interp(spanned[-1], np.sort(own), other[np.argsort(own)]))
        return np.concatenate(spanned), np.concatenate(faced)

    def are_genome_wide(self, chosen: Bools) -> bool:
        return is_genome_wide(self.depth(chosen) > 0, self.loci[chosen[self.block]])

    def medians(self, values: Floats) -> Floats:
        """Of each block's pairs, less those whose value is NaN."""
        known = (part[~np.isnan(part)] for part in np.split(values, np.cumsum(self.sizes))[:-1])
        return np.array([np.median(part) if len(part) else np.nan for part in known])


def is_genome_wide(is_covered: Bools, paired: Ints) -> bool:
    """Not if blocks miss half of the genome's parts, or cover little though hardly a gene is lost."""
    is_dense = is_covered[np.unique(paired)].sum() > SYNTENY.dense * is_covered.sum()
    reached = np.mean(by_part(is_covered) > SYNTENY.reached)
    return bool(reached > SYNTENY.wide and not (is_dense and is_covered.mean() < SYNTENY.dense))


def by_part(per_locus: Floats | Bools) -> Floats:
    """The mean in each twentieth of the genome. What a WGD leaves shows in most of them."""
    return np.array(
        [part.mean() for part in np.array_split(per_locus, min(SYNTENY.parts, len(per_locus)))]
    )
