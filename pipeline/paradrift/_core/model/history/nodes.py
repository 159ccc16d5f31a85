"""The nodes of the family trees, each with the identity that the clock is asked about."""

from dataclasses import dataclass

import numpy as np

from paradrift._core.model.arrays import Floats, Ints, Pairs, Paralogy
from paradrift._core.model.families.trees import tree_nodes
from paradrift._core.model.history.thresholds import HISTORY


@dataclass(frozen=True)
class Realigned:
    """Pairs with their gaps counted, which a table of hits does not give."""

    gene_a: Ints
    gene_b: Ints
    identical_sites: Ints
    paired_sites: Ints
    aligned_length: Ints


@dataclass(frozen=True)
class Nodes:
    identity: Floats  # the mean across the node, over all columns
    pairs: Pairs  # one across each

    @classmethod
    def of(cls, paralogy: Paralogy, family: Ints) -> "Nodes":
        pairs = paralogy.pairs
        identity, pair = tree_nodes(pairs.gene_a, pairs.gene_b, pairs.identity, family)
        return cls(identity, pairs[pair])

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
