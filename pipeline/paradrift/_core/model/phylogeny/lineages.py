"""Paralogs dated in the tree's own unit, so that their ages compare with the splits."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.estimate import LEVEL, Estimate, with_interval
from paradrift._core.model.orthology.evidence import Relatives
from paradrift._core.model.phylogeny.species_tree import Phylogeny
from paradrift._core.model.phylogeny.thresholds import PHYLOGENY
from paradrift._core.model.wgd.thresholds import EVENTS

Copies = dict[int, Ints]  # for some genomes, rows of their paralogs


@dataclass(frozen=True)
class Lineages:
    relatives: Relatives
    phylogeny: Phylogeny
    seed: int
    convert: Callable[[Floats], Floats] = np.asarray  # from the measured clock to the tree's unit

    @cached_property
    def ages(self) -> list[Floats]:
        """Of each genome's paralogs, over the speed of their own orthologs; NaN if they have none."""
        paralogs = [genome.paralogs for genome in self.relatives.genomes]
        return [
            self.convert(pairs.distance / 2 / speeds.of(pairs.gene_a, pairs.gene_b))
            for pairs, speeds in zip(paralogs, self.phylogeny.speeds, strict=True)
        ]

    def age(self, copies: Copies, varied: Callable[[Floats], Floats] = np.asarray) -> Estimate:
        """`varied` adds an error that the splits share, and so plays no part in placing it."""
        versions = self._mean(self._medians(copies, self.ages))
        return from_versions(None if versions is None else varied(versions), _FEW)

    def time(self, copies: Copies, branch: int) -> Floats | None:
        """As a share of the root's, and then resampled. It cannot be later than its branch's end."""
        tree = self.phylogeny.tree
        times = {
            tip: tree.time_at(tip, ages) for tip, ages in self._medians(copies, self.ages).items()
        }
        mean = self._mean(times)
        return None if mean is None else np.maximum(mean, tree.time[branch])

    def ks(self, copies: Copies) -> Estimate:
        values = [genome.paralogs.ks for genome in self.relatives.genomes]
        return ks_estimate(self._mean(self._medians(copies, values)))

    def reach(self, copies: Copies, node: int) -> float:
        """How far back a node lies along the lineages that date these copies."""
        dated = self._medians(copies, self.ages) or copies
        reaches = self._mean(
            {tip: np.array([self.phylogeny.tree.reach(tip, node)]) for tip in dated}
        )
        return 0.0 if reaches is None else float(reaches[0])

    def _mean(self, values: dict[int, Floats]) -> Floats | None:
        if not values:
            return None
        shares = self.phylogeny.tree.shares(self.phylogeny.tree.ancestor(values))
        return np.asarray(
            np.average(list(values.values()), axis=0, weights=[shares[t] for t in values])
        )

    def _medians(self, copies: Copies, values: list[Floats]) -> dict[int, Floats]:
        families, medians = self.phylogeny.groups.levels[-1], {}
        for tip, rows in copies.items():
            known = rows[~np.isnan(values[tip][rows])]
            if len(known) >= EVENTS.fewest_ks:
                family = families[tip][self.relatives.genomes[tip].paralogs.gene_a[known]]
                medians[tip] = resampled_medians(values[tip][known], family, self.seed)
        return medians


_FEW = "too few of its pairs have orthologs to be dated by"
_LOTS = 997


def resampled_medians(values: Floats, family: Ints, seed: int) -> Floats:
    """The median, and then those of resampled families. A family has one weight in every genome."""
    drawn = np.random.default_rng(seed).exponential(size=(PHYLOGENY.resamples, _LOTS))
    order = np.argsort(values, kind="stable")
    below = np.vstack([np.ones(_LOTS), drawn])[:, family[order] % _LOTS].cumsum(axis=1)
    return np.asarray(values[order][(below < below[:, -1:] / 2).sum(axis=1)])


def ks_estimate(medians: Floats | None) -> Estimate:
    if medians is not None and (np.isinf(medians[0]) or np.isinf(medians).mean() > (1 - LEVEL) / 2):
        return Estimate(reason="too many of its pairs are saturated")
    return from_versions(medians, "its genes came without their codons, or in two genetic codes")


def from_versions(versions: Floats | None, reason: str) -> Estimate:
    if versions is None:
        return Estimate(reason=reason)
    return with_interval(Estimate(float(versions[0])), versions[1:])
