"""One genome's duplications in the comparison's unit, and the history that they give."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.clock.law import age_at
from paradrift._core.model.history.adjusted import AdjustedHistory, AdjustedNodes
from paradrift._core.model.history.thresholds import HISTORY
from paradrift._core.model.phylogeny.known_ages import events_of_pairs, least_ages
from paradrift._core.model.resample import Resampling
from paradrift._core.model.wgd.thresholds import EVENTS
from paradrift._core.steps.comparison.findings import Findings
from paradrift._core.steps.comparison.gathering import FamilyTrees


@dataclass(frozen=True)
class Duplications:
    """Its arrays have a value for each node of the genome's family trees."""

    found: Findings
    tip: int

    @property
    def trees(self) -> FamilyTrees:
        return self.found.gathered.members[self.tip].trees

    @cached_property
    def _dating(self) -> tuple[Floats, float]:
        return self.found.speeds.for_dating(self.tip)

    @property
    def gene_speeds(self) -> Floats:
        return self._dating[0]

    def _mean_of_genes(self, values: Floats) -> Floats:
        """Over both ends of the pairs across each node, NaN aside."""
        across, nodes = self.trees.nodes.across, len(self.trees.identity)
        first, second = values[across.pairs.gene_a], values[across.pairs.gene_b]
        return across.means((np.fmin(first, second) + np.fmax(first, second)) / 2, nodes)

    @cached_property
    def outside_speed(self) -> Floats:
        """Of an event's node, from the genomes without that event, or else NaN."""
        speeds, groups = np.full(len(self.event), np.nan), self.found.orthogroups[self.tip]
        for number in np.unique(self.event[self.event > 0]).tolist():
            of_genes = self.found.event_speeds[number - 1][groups]
            speeds[self.event == number] = self._mean_of_genes(of_genes)[self.event == number]
        return speeds

    @cached_property
    def speed(self) -> Floats:
        usual = self._mean_of_genes(self.gene_speeds)
        return np.where(np.isnan(self.outside_speed), usual, self.outside_speed)

    def own_age(self, identity: Floats) -> Floats:
        alpha, floor, _ = self.found.unit.clock
        return age_at(np.maximum(identity, floor + EVENTS.above_floor), alpha, floor)

    @cached_property
    def age(self) -> Floats:
        return self.own_age(self.trees.identity) / self.speed

    @cached_property
    def pair_events(self) -> Ints:
        """Of each pair across a node."""
        pairs, found = self.trees.nodes.across.pairs, self.found
        return events_of_pairs(found.lineages, found.events, self.tip, pairs.gene_a, pairs.gene_b)

    @cached_property
    def event(self) -> Ints:
        pairs = self.trees.nodes.across.pairs
        return self.trees.nodes.marked_by(pairs.gene_a, pairs.gene_b, self.pair_events)

    @cached_property
    def least_age(self) -> Floats:
        """By its event, or by the splits at which it was already two genes."""
        lineages, across = self.found.lineages, self.trees.nodes.across
        by_splits = least_ages(lineages, self.tip, across.pairs.gene_a, across.pairs.gene_b)
        by_events = np.array(
            [0, *(lineages.age(one.pairs).value or 0 for one in self.found.events)]
        )
        return np.asarray(np.maximum(across.means(by_splits, len(self.age)), by_events[self.event]))

    @cached_property
    def is_converted(self) -> Bools:
        changes = 2 * self.least_age * self.speed * self.trees.nodes.pairs.aligned_length
        is_young = HISTORY.converted * self.age < self.least_age
        return is_young & (changes >= HISTORY.converted_changes)

    def history(self, growth: float) -> AdjustedHistory | None:
        """None if no gene can be followed."""
        trees, pairs = self.trees, self.trees.nodes.pairs
        is_followed = trees.is_long & ~np.isnan(self.gene_speeds)
        if not is_followed.any():
            return None
        lowest = np.array(trees.lowest_identity + HISTORY.horizon_margin)
        oldest = min(float(self.own_age(lowest)), HISTORY.oldest_own_age)
        family = trees.family[pairs.gene_a]
        nodes = AdjustedNodes(
            *(
                family,
                self.age,
                oldest / self.speed,
                self._mean_of_genes(is_followed.astype(float)),
            ),
            *(self.event > 0, self.is_converted),
        )
        horizons = np.where(is_followed, oldest / self.gene_speeds, 0)
        resampling = Resampling.draw(trees.family, family, self.found.seed)
        root_age = self.found.tree.reach(self.tip, self.found.tree.root)
        return AdjustedHistory(nodes, horizons, resampling, growth, self._dating[1], root_age)
