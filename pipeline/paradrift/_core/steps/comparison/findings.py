"""All that the model finds among several genomes, which the tables are then made of."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from paradrift._core.inputs.guidance import Clade, Guidance
from paradrift._core.model.arrays import Floats
from paradrift._core.model.estimate import Estimate
from paradrift._core.model.orthology.groups import Labels
from paradrift._core.model.orthology.ratios import Pair
from paradrift._core.model.phylogeny.lineages import (
    Lineages,
    from_versions,
    ks_estimate,
    resampled_medians,
)
from paradrift._core.model.phylogeny.orthogroups import find_orthogroups
from paradrift._core.model.phylogeny.placement import Placed, place_events
from paradrift._core.model.phylogeny.species_tree import Given, Phylogeny, infer_phylogeny
from paradrift._core.model.phylogeny.speeds import FamilySpeeds
from paradrift._core.model.phylogeny.tree import Tree, as_split, clade_of
from paradrift._core.model.phylogeny.unit import Unit
from paradrift._core.model.wgd.thresholds import EVENTS
from paradrift._core.named_tree import NamedTree
from paradrift._core.steps.comparison.gathering import Gathered


@dataclass(frozen=True)
class Findings:
    gathered: Gathered
    guidance: Guidance
    seed: int
    ks_rate: float | None

    @property
    def names(self) -> list[str]:
        return self.gathered.names

    @cached_property
    def given(self) -> Given:
        def split(clade: Clade) -> int:
            return as_split(clade_of(map(self.names.index, clade)), len(self.names))

        root = split(self.guidance.root) if self.guidance.root else None
        return Given(frozenset({*map(split, self.guidance.clades), root or 0}) - {0}, root)

    @cached_property
    def _measured(self) -> Lineages:
        """On the measured clock, where all but the ages is decided."""
        relatives = self.gathered.relatives
        return Lineages(relatives, infer_phylogeny(relatives, self.given, self.seed), self.seed)

    @cached_property
    def orthogroups(self) -> Labels:
        return find_orthogroups(self._measured, [one.is_covered for one in self.gathered.members])

    @cached_property
    def speeds(self) -> FamilySpeeds:
        unit = Unit(self.gathered.clock, self.gathered.alpha_error)
        return FamilySpeeds(
            self.gathered.relatives, self._measured.phylogeny, self.orthogroups, unit
        )

    @cached_property
    def unit(self) -> Unit:
        return replace(self.speeds.unit, scale=self.speeds.median)

    @cached_property
    def phylogeny(self) -> Phylogeny:
        return self.unit.convert(self._measured.phylogeny)

    @property
    def tree(self) -> Tree:
        return self.phylogeny.tree

    @property
    def named(self) -> NamedTree:
        return NamedTree(self.tree, self.names)

    @cached_property
    def lineages(self) -> Lineages:
        return Lineages(self.gathered.relatives, self.phylogeny, self.seed, self.unit.age)

    @cached_property
    def events(self) -> list[Placed]:
        return place_events(self._measured, [one.events for one in self.gathered.members])

    @cached_property
    def event_speeds(self) -> list[Floats]:
        """For each event, the orthogroups' speeds on branches that its copies never were on."""
        return [self.speeds.outside(self.tree.below(one.branch)) for one in self.events]

    @cached_property
    def split_ks(self) -> dict[Pair, Estimate]:
        """The median of each two genomes' orthologs."""
        groups, found = self.phylogeny.groups, {}
        for a, b, hits in self.gathered.relatives:
            known = hits[~np.isnan(hits.ks) & groups.are_orthologs(a, b, hits)]
            families = groups.levels[-1][a][known.gene_a]
            is_enough = len(known) >= EVENTS.fewest_ks
            medians = resampled_medians(known.ks, families, self.seed) if is_enough else None
            found[a, b] = ks_estimate(medians)
        return found

    @cached_property
    def times(self) -> Floats:
        """Of each node as a share of the root's: in the tree itself, and then in its resamples."""
        return np.array([one.time for one in (self.tree, *self.phylogeny.versions)])

    def years(self, times: Floats | None, ks: Estimate) -> Estimate:
        """By --split-age, or else by --ks-rate."""
        if split := self.guidance.split_age:
            known = self.times[:, self.tree.ancestor(map(self.names.index, split[:2]))]
            if not known[0]:
                return Estimate(reason="the proteins of the genomes of --split-age do not differ")
            years = None if times is None else split.years * times / np.where(known, known, np.nan)
            return from_versions(years, "it has no age")
        if not self.ks_rate:
            return Estimate(reason="no --split-age or --ks-rate was given")
        if ks.value is None or ks.low is None or ks.high is None:
            return Estimate(reason=f"--ks-rate needs a Ks, and {ks.reason}; give --split-age")
        value, low, high = (one / (2 * self.ks_rate) for one in (ks.value, ks.low, ks.high))
        return Estimate(value, low, high)
