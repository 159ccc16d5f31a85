"""Four related genomes with a known history. Every setting is drawn anew for each run."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from paradrift._core.model.phylogeny.tree import Tree
from paradrift._core.model.simulation.relatives import (
    Burst,
    Polyploidy,
    SimulatedGenome,
    World,
    simulate_genomes,
)
from paradrift.simulated_relatives import SimulatedRelatives
from replication.calibration.outside.alisim import AliSim

STEADY, BURST = "steady", "a fivefold burst"
GROWING, SHRINKING = "gain three times loss", "loss three times gain"
MAIN = {STEADY: 12, BURST: 12, GROWING: 7, SHRINKING: 7}
ERRORS, DRAFT = "2% of genes missed, 1% twice", "one genome lacks 15%"
DOUBLED, UNEVEN = "two genomes share a doubling", "unequal families and lineages"
SCATTERED, SCATTERED_BURST = "copies change speed", "copies change speed, and a burst"
HARDER = dict.fromkeys((ERRORS, DRAFT, DOUBLED, UNEVEN), 3) | {SCATTERED: 5, SCATTERED_BURST: 5}
BURSTS = (BURST, SCATTERED_BURST)
SPEED_SD = 0.9
_COPY_SD = 0.7  # with the other errors, it scatters ages as much as those of the yeasts' doubling
FIRST_SEED = 900_000  # the methods were developed on seeds under 800,000
_SEEDS_SKIPPED = 10  # the allowance for copies that change speed was developed on those
_WORLD = World(genes=4_000, length=300, family_rate_spread=SPEED_SD, rearrangement=0.05, past=10)
_PAIR = 4  # the branch that leads to A and B


class Run(NamedTuple):
    case: str
    seed: int


class Truth(NamedTuple):
    tree: Tree
    world: World
    proteins: AliSim
    events: list[Polyploidy]


def planned_runs(first_seed: int = FIRST_SEED) -> list[Run]:
    cases = [case for case, repeats in (MAIN | HARDER).items() for _ in range(repeats)]
    return [
        Run(case, seed + _SEEDS_SKIPPED * (case in (SCATTERED, SCATTERED_BURST)))
        for seed, case in enumerate(cases, first_seed)
    ]


def draw(run: Run) -> Truth:
    """A burst lasts for 30% of its age."""
    rng = np.random.default_rng([run.seed, 1])

    def between(low: float, high: float) -> float:
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    first, second, root = np.cumsum([between(0.06, 0.18), between(0.04, 0.12), between(0.06, 0.15)])
    if rng.random() < 0.5:  # (((A, B), C), D)
        parents, ages = [4, 4, 5, 6, 5, 6], np.array([0, 0, 0, 0, first, second, root])
    else:  # ((A, B), (C, D))
        parents, ages = [4, 4, 5, 5, 6, 6], np.array([0, 0, 0, 0, first, second, root])
    tree = Tree.from_parents(parents, [*(ages[parents] - ages[:-1]), 0])
    world, proteins = replace(_WORLD, turnover=between(0.08, 0.25)), AliSim(between(0.4, 2))
    age = between(0.25, 0.6)
    burst = Burst(0.85 * age, 1.15 * age, 5)
    changed = {
        BURST: replace(world, burst=burst),
        GROWING: replace(world, turnover=1.7 * world.turnover, loss_ratio=1 / 3),
        SHRINKING: replace(world, turnover=0.7 * world.turnover, loss_ratio=3),
        UNEVEN: replace(world, family_turnover_spread=1, gene_rate_spread=0.5, past=3),
        SCATTERED: replace(world, copy_rate_spread=_COPY_SD),
        SCATTERED_BURST: replace(world, copy_rate_spread=_COPY_SD, burst=burst),
    }
    return Truth(
        tree,
        changed.get(run.case, world),
        replace(proteins, alpha_spread=0.5 * (run.case == UNEVEN)),
        [Polyploidy(_PAIR, rng.uniform(0.2, 0.8) * tree.length[_PAIR])] * (run.case == DOUBLED),
    )


def write_genomes(run: Run, folder: Path) -> None:
    """Only the doubled ones come with their gene order."""
    tree, world, proteins, events = draw(run)
    genomes = simulate_genomes(tree, events, world, run.seed, proteins)
    rng = np.random.default_rng([run.seed, 2])
    if run.case == ERRORS:
        genomes = [_misannotated(one, 0.02, 0.01, rng) for one in genomes]
    if run.case == DRAFT:
        genomes[1] = _misannotated(genomes[1], 0.15, 0, rng)
    SimulatedRelatives(list("ABCD"), tree, events, genomes).write(folder)
    for file in folder.glob("*.faa") if not events else ():
        lines = file.read_text().splitlines()
        file.write_text("".join(f"{line.partition(' chr=')[0]}\n" for line in lines))


def _misannotated(
    genome: SimulatedGenome, missed: float, twice: float, rng: np.random.Generator
) -> SimulatedGenome:
    copies = rng.choice(3, len(genome.sequences), p=[missed, 1 - missed - twice, twice])
    rows = np.repeat(np.arange(len(copies)), copies)
    return SimulatedGenome(
        genome.chromosome[rows],
        [genome.sequences[row] for row in rows.tolist()],
        {node: ancestors[rows] for node, ancestors in genome.ancestors.items()},
    )
