"""From a proteome's sites to its clock, and from the clock to its history."""

from dataclasses import dataclass
from typing import NamedTuple

from paradrift._core.model.arrays import Floats, Ints, Paralogy
from paradrift._core.model.clock.measurement import ClockFit, fit_clock
from paradrift._core.model.clock.patterns import Patterns, on_their_trees
from paradrift._core.model.families.forest import families_of
from paradrift._core.model.histogram.detection import find_window
from paradrift._core.model.history.nodes import Nodes, Realigned
from paradrift._core.model.history.rates import History, fit_history
from paradrift._core.model.resample import Resampling


@dataclass(frozen=True)
class Sites:
    """What was counted in alignments of a proteome's paralogs."""

    patterns: list[Patterns]
    realigned: Realigned

    @property
    def sets(self) -> list[Patterns]:
        """As the likelihood takes them."""
        return [on_their_trees(some) for some in self.patterns if len(some)]


class Dating(NamedTuple):
    clock: ClockFit
    family: Ints  # of each gene
    nodes: Nodes
    history: History


def date_duplications(paralogy: Paralogy, sites: Sites, surveyed: Floats, seed: int) -> Dating:
    family = families_of(paralogy)
    resampling = Resampling.draw(family, family[paralogy.pairs.gene_a], seed)
    clock = fit_clock(sites.sets, resampling, paralogy.bins, surveyed, seed)
    nodes, window = Nodes.of(paralogy, family), find_window(paralogy)
    history = fit_history(paralogy, nodes, sites.realigned, window, resampling, clock.versions)
    return Dating(clock, family, nodes, history)


def set_events_apart(
    dating: Dating, paralogy: Paralogy, sites: Sites, ohnologs: Ints, seed: int
) -> Dating:
    """Events are found with the clock, so the history is fitted again once they are known.

    Each row of `ohnologs` has two genes and their event, from 1.
    """
    resampling = Resampling.draw(dating.family, dating.family[paralogy.pairs.gene_a], seed)
    history = fit_history(
        *(paralogy, dating.nodes, sites.realigned, find_window(paralogy), resampling),
        *(dating.clock.versions, dating.nodes.marked_by(*ohnologs.T)),
    )
    return dating._replace(history=history)
