"""Simulated proteomes with a known history.

The paper steps a whole matrix of sequences forward. Drawing the genealogy first, and substituting
only along the lineages that survive, gives the same process in a hundredth of the time.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from paradrift._core.model.amino_acids import LETTERS as LETTERS
from paradrift._core.model.amino_acids import lg_frequencies
from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.simulation import proteins
from paradrift._core.model.simulation.genealogy import (
    Scenario,
    Tree,
    draw_events,
    trace_back,
    tracked_pairs,
)

# Robinson and Robinson (1991), the background of BLAST's statistics, per 100,000.
_REAL_COUNTS = (
    *(7805, 5129, 4487, 5364, 1925, 4264, 6295, 7377, 2199, 5142),
    *(9019, 5744, 2243, 3856, 5203, 7120, 5841, 1330, 3216, 6441),
)
PAST_THE_END = len(LETTERS)
MIN_IDENTITY = 0.2
CHROMOSOMES = 8


@dataclass(frozen=True)
class Simulation:
    scenario: Scenario
    sequences: NDArray[np.uint8]  # indices into LETTERS, one row a gene, filled with PAST_THE_END
    tree: Tree
    founder: Ints  # of each gene
    tracked: Ints  # sibling pairs, one a row
    gene_order: Ints  # the genes from the start of the first chromosome to the end of the last

    def pairs(self) -> tuple[Ints, Ints, Ints]:
        """Two genes and their identical sites, for related pairs that an aligner would not miss."""
        if self.scenario.indel_rate or self.scenario.length_spread:
            raise ValueError("Proteins that differ in length need an aligner to give their pairs.")
        by_founder = np.argsort(self.founder, kind="stable")
        found = [np.zeros((3, 0), dtype=np.int64)]
        for distance in range(1, np.bincount(self.founder).max()):
            gene_a, gene_b = by_founder[:-distance], by_founder[distance:]
            related = self.founder[gene_a] == self.founder[gene_b]
            gene_a, gene_b = gene_a[related], gene_b[related]
            sites = (self.sequences[gene_a] == self.sequences[gene_b]).sum(axis=1)
            rows = np.array([gene_a, gene_b, sites])
            found.append(rows[:, sites >= MIN_IDENTITY * self.scenario.length - 1e-9])
        gene_a, gene_b, sites = np.hstack(found)
        return gene_a, gene_b, sites


def letter_frequencies(scenario: Scenario) -> Floats:
    if scenario.real_exchanges:
        return lg_frequencies()
    counts = np.array(_REAL_COUNTS) if scenario.real_frequencies else np.ones(len(LETTERS))
    return np.asarray(counts / counts.sum(), dtype=float)


def changes_per_substitution(scenario: Scenario) -> float:
    """Turns the simulator's time, in which a site may redraw its own letter, into age."""
    return 1 - max(scenario.identity_floor or 0, float((letter_frequencies(scenario) ** 2).sum()))


def run(scenario: Scenario, seed: int) -> Simulation:
    rng = np.random.default_rng(seed)
    events = draw_events(scenario, rng)
    tree = trace_back(events, scenario, rng)
    evolve = _evolve_richly if scenario.has_rich_proteins else _evolve
    sequences, founder = evolve(tree, scenario, rng)
    return Simulation(
        scenario,
        sequences[: scenario.genes],
        tree,
        founder[: scenario.genes],
        tracked_pairs(events, scenario.genes),
        _arrange(tree, scenario, rng),
    )


def _generations(tree: Tree) -> Iterator[Ints]:
    """The founders' children, then theirs, and so on."""
    nodes = np.flatnonzero(tree.parent < 0)
    while len(nodes := np.flatnonzero(np.isin(tree.parent, nodes))):
        yield nodes


def _evolve(
    tree: Tree, scenario: Scenario, rng: np.random.Generator
) -> tuple[NDArray[np.uint8], Ints]:
    frequencies = letter_frequencies(scenario)
    roots = np.flatnonzero(tree.parent < 0)
    # A copy inherits its site rates, so each family has those of its founder.
    rates = rng.gamma(scenario.alpha, 1 / scenario.alpha, (len(roots), scenario.length))
    spread = scenario.family_rate_spread
    rates *= rng.lognormal(-(spread**2) / 2, spread, (len(roots), 1))
    founder = np.zeros(len(tree.parent), dtype=np.int64)
    founder[roots] = np.arange(len(roots))
    sequences = np.zeros((len(tree.parent), scenario.length), dtype=np.uint8)
    sequences[roots] = rng.choice(len(LETTERS), rates.shape, p=frequencies)
    for nodes in _generations(tree):
        parents = tree.parent[nodes]
        founder[nodes] = founder[parents]
        exposure = rates[founder[nodes]] * (tree.age[parents] - tree.age[nodes])[:, None]
        is_redrawn = rng.standard_exponential(exposure.shape) < exposure
        children = sequences[parents]
        children[is_redrawn] = rng.choice(len(LETTERS), int(is_redrawn.sum()), p=frequencies)
        sequences[nodes] = children
    return sequences, founder


def _evolve_richly(
    tree: Tree, scenario: Scenario, rng: np.random.Generator
) -> tuple[NDArray[np.uint8], Ints]:
    genes = list(proteins.evolve(tree, scenario, letter_frequencies(scenario), rng))
    longest = max(len(letters) for _, _, letters in genes)
    sequences = np.full((len(genes), longest), PAST_THE_END, dtype=np.uint8)
    founder = np.zeros(len(genes), dtype=np.int64)
    for gene, number, letters in genes:
        sequences[gene, : len(letters)], founder[gene] = letters, number
    return sequences, founder


def _arrange(tree: Tree, scenario: Scenario, rng: np.random.Generator) -> Ints:
    """Places run from 0 to 1. A WGD squeezes them into either half, and inversions then mix them."""
    size = len(tree.parent)
    place = rng.random(size)
    half = np.where(tree.subgenome < 0, rng.integers(2, size=size), tree.subgenome)
    wgd_age = np.inf if scenario.wgd_age is None else scenario.wgd_age
    for nodes in _generations(tree):
        nodes = nodes[~tree.has_moved[nodes]]
        parents = tree.parent[nodes]
        inherited = place[parents] + rng.normal(0, 1e-3 / scenario.genes, len(nodes))
        spans_wgd = (tree.age[nodes] < wgd_age) & (tree.age[parents] >= wgd_age)
        place[nodes] = np.where(spans_wgd, (inherited + half[nodes]) / 2, inherited)
    order = np.argsort(place[: scenario.genes])
    for start, stop in np.sort(rng.integers(scenario.genes, size=(scenario.rearrangements, 2))):
        order[start:stop] = order[start:stop][::-1]
    return order
