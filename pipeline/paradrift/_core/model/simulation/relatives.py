"""Related genomes along a known tree: their genes, gene order and proteins.

Genomes are stepped forward, since a doubling's spare copies are lost one by one, and two species
that part in that time go on to lose different ones. Time is in changes per site of the median family.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.phylogeny.tree import Tree
from paradrift._core.model.simulation import genealogy, proteins
from paradrift._core.model.simulation.simulator import changes_per_substitution, letter_frequencies

_STEP = 0.005
_ANCIENT_AGES, _ANCIENT_SHARE = (0.5, 2.0), 0.3  # old paralogs, which every genome starts with
_MEAN_INVERSION, _TRANSLOCATION_SHARE = 12, 0.3
_SETTLED = -1
_WHOLE_FIELDS = ("node", "chromosome", "spare_set", "subgenome")
_GENE = np.dtype([*((name, "i8") for name in _WHOLE_FIELDS), ("turnover", "f8")])


class Polyploidy(NamedTuple):
    branch: int
    before: float  # how far above the branch's young end
    copies: int = 2
    parents_apart: float = 0.0  # of a hybrid: how long before it its other parent branched off


class Burst(NamedTuple):
    """Genes are copied and lost `fold` times as fast between two ages."""

    youngest: float
    oldest: float
    fold: float


@dataclass(frozen=True)
class World:
    """Rates are per gene and unit of time. A spread is the standard deviation of a logarithm."""

    genes: int = 1_500
    length: int = 200
    chromosomes: int = 5
    turnover: float = 0.15
    tandem_share: float = 0.5
    rearrangement: float = 0.1
    retention: float = 0.2
    loss_time: float = 0.03
    loss_bias: float = 1.5
    family_rate_spread: float = 0.6
    gene_rate_spread: float = 0.25
    loss_ratio: float = 1.0  # losses for each duplication, since the root
    family_turnover_spread: float = 0.0
    copy_rate_spread: float = 0.0  # of the speed that two copies take on when they arise
    burst: Burst | None = None
    past: float = 0.0  # of steady turnover before the root, in place of a stock of old paralogs

    @property
    def proteins(self) -> genealogy.Scenario:
        """Much as real proteins are, and unlike the clock that dates them."""
        return genealogy.Scenario(
            length=self.length,
            alpha=1.0,
            identity_floor=0.2,
            real_exchanges=True,
            indel_rate=0.01,
            length_spread=0.3,
            family_alpha_spread=0.3,
            family_rate_spread=self.family_rate_spread,
        )


class SimulatedGenome(NamedTuple):
    """Its genes, in their order."""

    chromosome: Ints
    sequences: list[proteins.Letters]
    ancestors: dict[int, Ints]  # at each node above, the gene that each descends from, or -1


class GeneForest(NamedTuple):
    """The trees of the living genes, each node after its parent."""

    parent: Ints  # -1 for a family's founder
    changes: Floats  # on the branch to each node, if its family is the median one


Evolver = Callable[[GeneForest, World, np.random.Generator], dict[int, proteins.Letters]]


@dataclass
class _Genes:
    """The trees of all genes. A living gene is a node without children."""

    parent: list[int] = field(default_factory=list)
    born: list[float] = field(default_factory=list)
    ended: dict[int, float] = field(default_factory=dict)
    keeps_copies: list[float] = field(default_factory=list)  # a family's lot, from 0 to 1
    new_speed: dict[int, float] = field(default_factory=dict)  # for a gene and its descendants

    def copies(self, nodes: Ints, now: float) -> Ints:
        self.ended |= dict.fromkeys(nodes.tolist(), now)
        self.parent += nodes.tolist()
        self.born += [now] * len(nodes)
        self.keeps_copies += [self.keeps_copies[node] for node in nodes.tolist()]
        return np.arange(len(self.parent) - len(nodes), len(self.parent))


class _History:
    def __init__(self, tree: Tree, events: list[Polyploidy], world: World, seed: int) -> None:
        self.tree, self.events, self.world = tree, events, world
        self.rng, self.genes = np.random.default_rng(seed), _Genes()
        self.at_node: dict[int, np.ndarray] = {}
        self._parents: dict[Polyploidy, np.ndarray] = {}
        # Time runs from the root. Lineages differ in speed, so their tips lie at different times.
        self._end = np.zeros(tree.root + 1)
        for node in reversed(range(tree.root)):
            self._end[node] = self._end[tree.parent[node]] + tree.length[node]
        oldest = [self._time(one) - one.parents_apart for one in events]
        self._start = min([-world.past, *oldest]) - _STEP
        for node in reversed(range(tree.root + 1)):
            self._along(node)

    def _time(self, event: Polyploidy) -> float:
        return float(self._end[event.branch] - event.before)

    def _along(self, node: int) -> None:
        if node == self.tree.root:
            genome, now = self._first_genome(), self._start
        else:
            now = self._end[self.tree.parent[node]]
            genome = self._copy(self.at_node[self.tree.parent[node]], now)
            if self.tree.parent[node] == self.tree.root:  # its genes found the orthogroups
                self.genes.new_speed |= dict.fromkeys(genome["node"].tolist(), 1)
        stops = [(self._time(one), True, one) for one in self.events if one.branch == node]
        for one in self.events:
            parted = self._time(one) - one.parents_apart
            is_above = node in self.tree.upwards(one.branch)
            if one.parents_apart and is_above and now <= parted < self._end[node]:
                stops.append((parted, False, one))
        for time, is_event, event in sorted(stops):
            genome, now = self._evolve(genome, now, time), time
            if is_event:
                genome = self._multiply(genome, event, now)
            else:
                self._parents[event], genome = self._copy(genome, now), self._copy(genome, now)
        self.at_node[node] = self._evolve(genome, now, self._end[node])
        self.genes.ended |= dict.fromkeys(self.at_node[node]["node"].tolist(), self._end[node])

    def _first_genome(self) -> np.ndarray:
        size, rng, genes = self.world.genes, self.rng, self.genes
        founders = size if self.world.past else round(size * (1 - _ANCIENT_SHARE))
        genes.parent, genes.born = [-1] * founders, [self._start - _ANCIENT_AGES[1]] * founders
        genes.keeps_copies = rng.random(founders).tolist()
        living = list(range(founders))
        for age in np.sort(rng.uniform(*_ANCIENT_AGES, size - founders))[::-1]:
            source = living.pop(rng.integers(len(living)))
            living += genes.copies(np.array([source, source]), self._start - age).tolist()
        genome = np.zeros(size, dtype=_GENE)
        genome["node"], genome["spare_set"] = rng.permutation(living), _SETTLED
        genome["chromosome"] = np.arange(size) * self.world.chromosomes // size
        genome["turnover"] = self.world.turnover
        if spread := self.world.family_turnover_spread:
            genome["turnover"] *= rng.lognormal(-(spread**2) / 2, spread, size)
        return self._copy(genome, self._start)

    def _copy(self, genome: np.ndarray, now: float) -> np.ndarray:
        copy = genome.copy()
        copy["node"] = self.genes.copies(genome["node"], now)
        return copy

    def _multiply(self, genome: np.ndarray, event: Polyploidy, now: float) -> np.ndarray:
        """Some families tend to keep their copies, after every event."""
        other = genome
        if event.parents_apart:
            other = self._evolve(self._parents[event], now - event.parents_apart, now)
        origins = self._origins([genome, other], now - event.parents_apart)
        parts = []
        for number in range(event.copies):
            is_other = number == event.copies - 1
            part = self._copy(other if is_other else genome, now)
            origin = origins[is_other]
            lots = np.array([self.genes.keeps_copies[node] for node in origin.tolist()])
            part["spare_set"] = np.where(lots < self.world.retention, _SETTLED, origin)
            part["chromosome"] += number * (genome["chromosome"].max() + 1)
            part["subgenome"] = number
            parts.append(part)
        return np.concatenate(parts)

    def _origins(self, genomes: list[np.ndarray], then: float) -> list[Ints]:
        """The genes that these descend from, just before `then`."""
        parent, born = np.array(self.genes.parent), np.array(self.genes.born)
        origins = [genome["node"].copy() for genome in genomes]
        for nodes in origins:
            while (is_later := born[nodes] >= then - 1e-12).any():
                nodes[is_later] = parent[nodes[is_later]]
        return origins

    def _evolve(self, genome: np.ndarray, start: float, end: float) -> np.ndarray:
        steps = np.linspace(start, end, int((end - start) / _STEP) + 2)
        span, world, rng = steps[1] - steps[0], self.world, self.rng
        for now in steps[1:].tolist():
            genome = self._lose_spares(genome, span)
            gain = span * self._fold(now - span / 2)
            loss = gain * (world.loss_ratio if now > 0 else 1)
            genome = genome[rng.random(len(genome)) >= genome["turnover"] * loss]
            is_copied = rng.random(len(genome)) < genome["turnover"] * gain
            genome = self._duplicate(genome, is_copied, now)
            for _ in range(rng.poisson(world.rearrangement * span * len(genome))):
                genome = self._rearrange(genome)
        return genome

    def _fold(self, now: float) -> float:
        burst, age = self.world.burst, self.tree.age[-1] - now
        return burst.fold if burst and burst.youngest <= age < burst.oldest else 1

    def _lose_spares(self, genome: np.ndarray, span: float) -> np.ndarray:
        """A set loses one copy at a time, and never its last. The first subgenome loses fewest."""
        sets = genome["spare_set"]
        _, which, sizes = np.unique(sets, return_inverse=True, return_counts=True)
        bias = self.world.loss_bias
        rate = np.where(genome["subgenome"] > 0, bias, 1) / (1 + bias) / self.world.loss_time
        waits = self.rng.exponential(1 / rate)
        hit = np.flatnonzero((sets != _SETTLED) & (sizes[which] > 1) & (waits < span))
        hit = hit[np.argsort(waits[hit])]
        return np.delete(genome, hit[np.unique(sets[hit], return_index=True)[1]])

    def _duplicate(self, genome: np.ndarray, is_copied: np.ndarray, now: float) -> np.ndarray:
        sources = np.flatnonzero(is_copied)
        new, genome = self._copy(genome[sources], now), genome.copy()
        genome[sources] = self._copy(genome[sources], now)
        if spread := self.world.copy_rate_spread:
            speeds = self.rng.lognormal(0, spread, len(sources)).tolist()
            for copies in (new, genome[sources]):
                self.genes.new_speed |= zip(copies["node"].tolist(), speeds, strict=True)
        is_tandem = self.rng.random(len(sources)) < self.world.tandem_share
        places = np.where(is_tandem, sources, self.rng.integers(len(genome), size=len(sources)))
        new["chromosome"], new["spare_set"] = genome["chromosome"][places], _SETTLED
        return np.insert(genome, places, new)

    def _rearrange(self, genome: np.ndarray) -> np.ndarray:
        """An inversion within a chromosome, or an exchange of the ends of two."""
        chromosome, (first, second) = genome["chromosome"], self.rng.integers(len(genome), size=2)
        stop, other_stop = np.searchsorted(chromosome, chromosome[[first, second]], side="right")
        if self.rng.random() >= _TRANSLOCATION_SHARE or stop == other_stop:
            stop = min(stop, first + 1 + self.rng.geometric(1 / _MEAN_INVERSION))
            genome[first:stop] = genome[first:stop][::-1].copy()
            return genome
        moved = np.zeros(len(genome), dtype=bool)
        moved[first:stop] = moved[second:other_stop] = True
        chromosome[first:stop], chromosome[second:other_stop] = chromosome[[second, first]]
        return genome[np.lexsort((moved, chromosome))]


def simulate_genomes(
    tree: Tree, events: list[Polyploidy], world: World, seed: int, evolver: Evolver | None = None
) -> list[SimulatedGenome]:
    """An `evolver` makes the proteins at the tips of the genes' trees, in place of our own."""
    history = _History(tree, events, world, seed)
    parent = np.array(history.genes.parent)
    tips = [history.at_node[tip] for tip in range(tree.tips)]
    nodes, forest = _surviving(history, np.concatenate([genome["node"] for genome in tips]))
    made = (evolver or _own_proteins)(forest, world, history.rng)
    sequences = {nodes[row]: letters for row, letters in made.items()}

    def ancestors(nodes: Ints, among: Ints) -> Ints:
        nodes = nodes.copy()
        while (is_later := (nodes >= 0) & ~np.isin(nodes, among)).any():
            nodes[is_later] = parent[nodes[is_later]]
        return nodes

    return [
        SimulatedGenome(
            genome["chromosome"],
            [sequences[node] for node in genome["node"].tolist()],
            {
                node: ancestors(genome["node"], history.at_node[node]["node"])
                for node in tree.upwards(tip)
            },
        )
        for tip, genome in enumerate(tips)
    ]


def _surviving(history: _History, living: Ints) -> tuple[list[int], GeneForest]:
    """With the node of each row. Each branch of a gene's tree has a speed of its own."""
    genes, kept = history.genes, set(living.tolist())
    for node in reversed(range(len(genes.parent))):
        if node in kept and genes.parent[node] >= 0:
            kept.add(genes.parent[node])
    nodes = sorted(kept)
    number = {node: row for row, node in enumerate(nodes)} | {-1: -1}
    parent = np.array([number[genes.parent[node]] for node in nodes])
    spread = history.world.gene_rate_spread
    speed = {-1: 1.0}
    for node in nodes:
        speed[node] = genes.new_speed.get(node, speed[genes.parent[node]])
    changes = history.rng.lognormal(-(spread**2) / 2, spread, len(nodes)) * [
        speed[node] * (genes.ended[node] - genes.born[node]) for node in nodes
    ]
    return nodes, GeneForest(parent, changes)


def _own_proteins(
    forest: GeneForest, world: World, rng: np.random.Generator
) -> dict[int, proteins.Letters]:
    parent, scenario = forest.parent, world.proteins
    # The proteins' own unit of time counts redraws, at the mean family's speed.
    unit = np.exp(world.family_rate_spread**2 / 2) / changes_per_substitution(scenario)
    age = np.zeros(len(parent))
    for row in np.flatnonzero(parent >= 0).tolist():
        age[row] = age[parent[row]] - forest.changes[row] * unit
    unused = np.zeros_like(parent)
    tree = genealogy.Tree(parent, age, unused, unused > 0, unused)
    made = proteins.evolve(tree, scenario, letter_frequencies(scenario), rng)
    return {row: letters for row, _, letters in made}
