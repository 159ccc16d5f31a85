"""Simulated proteomes for users: checked settings in, FASTA and the true history out."""

import os
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from paradrift._core.model.simulation import simulator
from paradrift._core.model.simulation.genealogy import DURATION, GROWTH_SPAN, Kind, Scenario
from paradrift._core.ranges import require_ranges
from paradrift.errors import ParadriftError

__all__ = ["SimulatedProteome", "simulate"]
_RANGES = {
    "genes": (20, 500_000),
    "length": (10, 50_000),
    "alpha": (0.01, 1_000),
    "turnover": (0, 10),
    "family_rate_spread": (0, 3),
    "young_share": (0, 0.5),
    "raw_deletion_rate": (1, 1_000),
    "wgd_age": (0, DURATION),
    "wgd_retention": (0, 1),
    "tandem_share": (0, 1),
    "rearrangements": (0, 100_000),
    "identity_floor": (0.05, 0.6),
    "indel_rate": (0, 0.5),
    "length_spread": (0, 1),
    "family_alpha_spread": (0, 1.5),
    "family_turnover_spread": (0, 3),
    "loss_ratio": (0, 10),
    "burst_age": (0, DURATION),
    "burst_width": (0, DURATION),
    "burst_factor": (0, 1_000),
    "seed": (0, 2**63 - 1),
}
_MAX_SITES = 100_000_000
_MAX_STEPS = 20_000_000


@dataclass(frozen=True)
class SimulatedProteome:
    """What `simulate` made. Every name starts with `sim`, and every header says `simulated`.

    Attributes:
        simulation: The simulator's own arrays, from which the properties are made.
    """

    simulation: simulator.Simulation

    @cached_property
    def names(self) -> list[str]:
        """The genes' names."""
        width = len(str(self.simulation.scenario.genes))
        return [f"sim{gene + 1:0{width}}" for gene in range(self.simulation.scenario.genes)]

    @property
    def sequences(self) -> dict[str, str]:
        """Each gene's protein, by its name."""
        letters = np.frombuffer(simulator.LETTERS.encode(), dtype=np.uint8)
        proteins = (
            letters[row[row != simulator.PAST_THE_END]].tobytes().decode()
            for row in self.simulation.sequences
        )
        return dict(zip(self.names, proteins, strict=True))

    @property
    def history(self) -> pd.DataFrame:
        """The true trees: each gene and branch point, with its parent and its age in mu * t."""
        tree = self.simulation.tree
        nodes = [*self.names, *(f"node{n + 1}" for n in range(len(tree.age) - len(self.names)))]
        return pd.DataFrame(
            {
                "node": nodes,
                "parent": [nodes[parent] if parent >= 0 else None for parent in tree.parent],
                "age": tree.age,
                "kind": [Kind(kind).name.lower() for kind in tree.kind],
            }
        )

    @property
    def positions(self) -> pd.DataFrame:
        """Each gene's `chromosome` and `start`."""
        place = np.argsort(self.simulation.gene_order)
        chromosome = place * simulator.CHROMOSOMES // len(place) + 1
        return pd.DataFrame({"chromosome": chromosome.astype(str), "start": 1000 * place + 1})

    def write_fasta(self, path: str | os.PathLike[str]) -> None:
        """Write the proteins to `path`, with the gene order as `chr=` and `start=` in the headers."""
        records = zip(self.sequences.items(), self.positions.to_numpy(), strict=True)
        with Path(path).open("w", newline="\n") as file:
            for (name, sequence), (chromosome, start) in records:
                file.write(f">{name} simulated chr={chromosome} start={start}\n{sequence}\n")


def simulate(
    genes: int = Scenario.genes,
    length: int = Scenario.length,
    alpha: float = Scenario.alpha,
    turnover: float = Scenario.turnover,
    seed: int = 0,
    *,
    real_frequencies: bool = Scenario.real_frequencies,
    family_rate_spread: float = Scenario.family_rate_spread,
    young_share: float = Scenario.young_share,
    raw_deletion_rate: float = Scenario.raw_deletion_rate,
    wgd_age: float | None = Scenario.wgd_age,
    wgd_retention: float = Scenario.wgd_retention,
    tandem_share: float = Scenario.tandem_share,
    rearrangements: int = Scenario.rearrangements,
    identity_floor: float | None = Scenario.identity_floor,
    real_exchanges: bool = Scenario.real_exchanges,
    indel_rate: float = Scenario.indel_rate,
    length_spread: float = Scenario.length_spread,
    family_alpha_spread: float = Scenario.family_alpha_spread,
    family_turnover_spread: float = Scenario.family_turnover_spread,
    loss_ratio: float = Scenario.loss_ratio,
    burst_age: float | None = Scenario.burst_age,
    burst_width: float = Scenario.burst_width,
    burst_factor: float = Scenario.burst_factor,
) -> SimulatedProteome:
    """Evolve a proteome as `paradrift simulate` does. The defaults are the 2007 paper's model.

    Time is in substitutions per site, and a spread is the standard deviation of a logarithm.

    Args:
        genes: The genes in the genome.
        length: The residues in each protein.
        alpha: The Gamma shape of the sites' rates.
        turnover: Duplications, and losses, per gene and unit of time.
        seed: The same seed gives the same proteome.
        real_frequencies: Draw amino acids as often as real proteins use them.
        family_rate_spread: The spread of the families' speeds.
        young_share: The share of genes that are copies soon to be lost.
        raw_deletion_rate: How fast those are lost.
        wgd_age: Double the whole genome this long ago.
        wgd_retention: The share of doubled genes that keep both copies.
        tandem_share: The share of copies that land beside their parent.
        rearrangements: Inversions of the gene order.
        identity_floor: Give each site preferences, so that identity falls towards this.
        real_exchanges: Use the LG matrix's exchange rates and frequencies.
        indel_rate: Insertions and deletions per substitution.
        length_spread: The spread of the families' lengths.
        family_alpha_spread: The spread of their alphas.
        family_turnover_spread: The spread of their turnover.
        loss_ratio: Losses per duplication, in the last 5 units of time.
        burst_age: A burst of duplication, centred this long ago.
        burst_width: How long it lasted.
        burst_factor: How many times as often genes were duplicated in it.

    Returns:
        A `SimulatedProteome`, with its sequences, gene order and true trees.

    Raises:
        ParadriftError: A setting is out of range, or the genome would be too large.

    >>> proteome = simulate(genes=50, length=30, seed=1)
    >>> len(proteome.sequences), len(proteome.sequences["sim01"])
    (50, 30)
    """
    scenario = Scenario(
        genes,
        length,
        alpha,
        turnover,
        real_frequencies,
        family_rate_spread,
        young_share,
        raw_deletion_rate,
        wgd_age,
        wgd_retention,
        tandem_share,
        rearrangements,
        identity_floor,
        real_exchanges,
        indel_rate,
        length_spread,
        family_alpha_spread,
        family_turnover_spread,
        loss_ratio,
        burst_age,
        burst_width,
        burst_factor,
    )
    require_ranges(asdict(scenario) | {"seed": seed}, _RANGES)
    longest = length * np.exp(3 * length_spread)
    if genes * longest > _MAX_SITES or _duplications(scenario) > _MAX_STEPS:
        raise ParadriftError(
            f"That passes the limit of {_MAX_SITES:,} sites or {_MAX_STEPS:,} duplications. "
            "Lower --genes, --length or --turnover, or the flags that multiply them."
        )
    return SimulatedProteome(simulator.run(scenario, seed))


def _duplications(scenario: Scenario) -> float:
    """At most about so many. A genome that shrinks, or that a lull let shrink, was once larger."""
    spread = scenario.family_turnover_spread
    fastest = scenario.turnover * np.exp(2 * spread - spread**2 / 2)
    lull = 0 if scenario.burst_age is None else max(1 - scenario.burst_factor, 0)
    shrinking = max(scenario.loss_ratio - 1, 0) * GROWTH_SPAN + lull * scenario.burst_width
    once_larger = np.exp(min(fastest * shrinking, 50))
    return float(scenario.genes * once_larger * scenario.turnover * DURATION)
