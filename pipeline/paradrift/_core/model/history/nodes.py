"""The nodes of the family trees, each with the identity that the clock is asked about."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from paradrift._core.model.arrays import Floats, Ints, Pairs, Paralogy
from paradrift._core.model.families.trees import NO_NODE, nodes_of_pairs, summarise_nodes
from paradrift._core.model.history.thresholds import HISTORY


@dataclass(frozen=True)
class Realigned:
    """Pairs with their gaps counted, which a table of hits does not give."""

    gene_a: Ints
    gene_b: Ints
    identical_sites: Ints
    paired_sites: Ints
    aligned_length: Ints


class Across(NamedTuple):
    """Pairs of paralogs, each with the node at which its genes part."""

    node: Ints
    pairs: Pairs

    def means(self, values: Floats, nodes: int) -> Floats:
        """For each node, of its pairs' values that are not NaN."""
        known = ~np.isnan(values)
        pairs = np.bincount(self.node[known], minlength=nodes)
        return np.bincount(self.node[known], values[known], nodes) / np.where(pairs, pairs, np.nan)


@dataclass(frozen=True)
class Nodes:
    identity: Floats  # the mean across the node, over all columns
    pairs: Pairs  # one across each
    every: Across | None = None

    @classmethod
    def of(cls, paralogy: Paralogy, family: Ints) -> "Nodes":
        pairs = paralogy.pairs
        node = nodes_of_pairs(pairs.gene_a, pairs.gene_b, pairs.identity, family)
        identity, pair = summarise_nodes(node, pairs.identity)
        return cls(identity, pairs[pair], Across(node[node != NO_NODE], pairs[node != NO_NODE]))

    @property
    def across(self) -> Across:
        return self.every or Across(np.arange(len(self.identity)), self.pairs)

    def sample(self) -> Across:
        """A few pairs across each node, evenly spread over their identities."""
        node, pairs = self.across
        order, sizes = np.lexsort((pairs.identity, node)), np.bincount(node)
        is_old = self.identity < HISTORY.lowest_realigned
        taken = np.minimum(sizes, np.where(is_old, 1, HISTORY.sampled_pairs))
        which = np.repeat(np.arange(len(sizes)), taken)
        rank = np.arange(len(which)) - (taken.cumsum() - taken)[which]
        within = ((rank + 0.5) * sizes[which] / taken[which]).astype(np.int64)
        return Across(which, pairs[order[(sizes.cumsum() - sizes)[which] + within]])

    def marked_by(self, gene_a: Ints, gene_b: Ints, marks: Ints) -> Ints:
        """For each node, the highest mark of these pairs that lie across it, or else 0."""
        node, pairs = self.across
        _, mine, theirs = np.intersect1d(
            pairs.gene_a << 32 | pairs.gene_b, gene_a << 32 | gene_b, return_indices=True
        )
        found = np.zeros(len(self.identity), dtype=np.int64)
        np.maximum.at(found, node[mine], marks[theirs])
        return found

    def worth_realigning(self, gene_lengths: Ints) -> Pairs:
        longer = np.maximum(gene_lengths[self.pairs.gene_a], gene_lengths[self.pairs.gene_b])
        is_dated = (self.identity >= HISTORY.lowest_realigned) & (self.pairs.identity < 1)
        return self.pairs[is_dated & (longer <= HISTORY.longest_realigned)]

    def without_gaps(self, realigned: Realigned) -> Floats:
        """A gap is no substitution, so each node is raised by what gaps cost its pair.

        A node whose pair was not realigned is raised like those next to it in identity.
        """
        row_of = {
            pair: row
            for row, pair in enumerate(
                zip(realigned.gene_a.tolist(), realigned.gene_b.tolist(), strict=True)
            )
        }
        ends = zip(self.pairs.gene_a.tolist(), self.pairs.gene_b.tolist(), strict=True)
        row = np.array([row_of.get(pair, -1) for pair in ends], dtype=np.int64)
        known = np.flatnonzero(row >= 0)
        known = known[
            realigned.aligned_length[row[known]] >= HISTORY.whole * self.pairs.aligned_length[known]
        ]
        if not len(known):
            return self.identity
        ungapped = realigned.identical_sites[row[known]] / realigned.paired_sites[row[known]]
        costs = ungapped - self.pairs.identity[known]
        groups = np.array_split(
            np.argsort(self.identity[known], kind="stable"), min(len(known), HISTORY.gap_groups)
        )
        centres = [np.median(self.identity[known][group]) for group in groups]
        raised = np.interp(
            self.identity, [*centres, 1], [*(np.median(costs[g]) for g in groups), 0]
        )
        raised[known] = costs
        return np.asarray(np.clip(self.identity + raised, 0, 1))
