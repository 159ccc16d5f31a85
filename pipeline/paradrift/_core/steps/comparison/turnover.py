"""Gain and loss in a comparison: which families and branches tell of them, and what they tell."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.synteny.anchors import clusters
from paradrift._core.model.turnover.branches import Counted, fit_branches, is_from_root
from paradrift._core.model.turnover.changed import Change, ancestral_sizes, changed_families
from paradrift._core.model.turnover.pooling import Branches, Pooled, pool
from paradrift._core.model.turnover.thresholds import TURNOVER
from paradrift._core.model.turnover.transitions import GAIN, LOSS, SPARE
from paradrift._core.steps.comparison.duplications import Duplications
from paradrift._core.steps.comparison.findings import Findings


@dataclass(frozen=True)
class Turnover:
    """An orthogroup's row is its number."""

    found: Findings
    duplications: list[Duplications]

    @cached_property
    def sizes(self) -> Ints:
        groups = self.found.orthogroups
        rows = max(one.max() for one in groups.values()) + 1
        sizes = np.array([np.bincount(groups[tip], minlength=rows) for tip in sorted(groups)]).T
        sizes[0] = 0
        return sizes

    @cached_property
    def spans_root(self) -> Bools:
        tree = self.found.tree
        left, right = (
            self.sizes[:, tree.below(one)].any(axis=1) for one in tree.children[tree.root]
        )
        return np.asarray(left & right)

    @cached_property
    def is_fitted(self) -> Bools:
        """A gene of a fast or short family may be missed, and would then look lost."""
        found, sums = self.found, np.zeros((3, len(self.sizes)))
        for a, b in found.tree.across(found.tree.root):
            hits = found.gathered.relatives.between(a, b)
            hits = hits[hits.is_mutual & found.phylogeny.groups.are_orthologs(a, b, hits)]
            for row, values in enumerate(
                (None, found.unit.identity(hits.distance / 2), hits.bitscore)
            ):
                sums[row] += np.bincount(found.orthogroups[a][hits.gene_a], values, len(self.sizes))
        identity, score = sums[1:] / np.maximum(sums[0], 1)
        is_found = (identity >= TURNOVER.lowest_identity) & (score >= TURNOVER.lowest_score)
        is_small = self.sizes.max(axis=1) <= TURNOVER.largest
        return np.asarray(self.spans_root & is_found & is_small & ~self._has_old_spare)

    @property
    def _has_old_spare(self) -> Bools:
        """From the youngest event before the root, whose copies are still being lost."""
        found, marked = self.found, np.zeros(len(self.sizes), dtype=bool)
        old = [n for n, one in enumerate(found.events, 1) if one.branch == found.tree.root][:1]
        for one in self.duplications:
            pairs = one.trees.nodes.across.pairs[np.isin(one.pair_events, old)]
            marked[found.orthogroups[one.tip][[pairs.gene_a, pairs.gene_b]]] = True
        return marked

    @cached_property
    def copies(self) -> Ints:
        copies = np.ones(self.found.tree.root + 1, dtype=np.int64)
        for event in self.found.events:
            copies[event.branch] *= event.copies
        return copies[:-1]

    @cached_property
    def counted(self) -> Counted | None:
        if self.is_fitted.sum() < TURNOVER.fewest_families:
            return None
        return fit_branches(self.found.tree, self.copies, self.sizes[self.is_fitted])

    @cached_property
    def changes(self) -> Floats:
        """By branch and kind, as if the families that were left out had changed like the others."""
        assert self.counted
        genes = self.sizes.sum(axis=1)
        return np.asarray(
            self.counted.changes * (genes @ self.spans_root) / (genes @ self.is_fitted)
        )

    def telling(self, kind: int) -> Bools:
        """The branches that the rate rests on: those clear of events, if any are."""
        assert self.counted
        tree, spares = self.found.tree, self.counted.model.amounts[:, SPARE]
        is_open = (
            (tree.length[:-1] > 0) & (self.copies == 1) & ~(is_from_root(tree) & (kind == LOSS))
        )
        is_clear = is_open & (spares <= TURNOVER.most_spares)
        return np.asarray(is_clear if is_clear.any() else is_open)

    def branches(self, kind: int) -> Branches:
        assert self.counted
        tree, genes = self.found.tree, self.counted.genes[:, kind]
        is_tip = np.arange(tree.root) < tree.tips
        changes, exposure = self.counted.changes[:, kind].round(4), genes * tree.length[:-1]
        return Branches(changes, exposure, genes * is_tip, is_from_root(tree))

    @cached_property
    def pooled(self) -> dict[int, Pooled]:
        kinds = [kind for kind in (GAIN, LOSS) if self.counted and self.telling(kind).any()]
        return {one: pool(self.branches(one), self.telling(one), one == LOSS) for one in kinds}

    @property
    def growth(self) -> float:
        return self.pooled[GAIN].rate - self.pooled[LOSS].rate if LOSS in self.pooled else 0

    @cached_property
    def gene_families(self) -> Ints:
        """For each orthogroup, the first of those that paralogs join it with."""
        links = []
        for one in self.duplications:
            pairs = one.trees.nodes.pairs[one.trees.identity >= TURNOVER.family_identity]
            links.append(self.found.orthogroups[one.tip][[pairs.gene_a, pairs.gene_b]])
        first, second = (ends := np.hstack(links))[:, (ends > 0).all(axis=0)]
        joined = clusters(first, second, len(self.sizes))
        return np.asarray(np.unique(joined, return_index=True)[1][joined])

    def changed(self) -> list[Change]:
        """A change's family is one of `gene_families`."""
        if not self.counted:
            return []
        names, family = np.unique(self.gene_families[self.spans_root], return_inverse=True)
        sizes = self.sizes[self.spans_root]
        model = self.counted.model.holding(min(sizes.max(), TURNOVER.largest))
        found = changed_families(model, ancestral_sizes(model, sizes), family)
        return [one._replace(family=names[one.family].item()) for one in found]
