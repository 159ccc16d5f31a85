"""Simulated relatives for users: a tree and its events in, genomes and their true orthologs out."""

import math
import os
import re
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd

from paradrift._core.inputs.formats.newick import Newick, parse_newick, write_newick
from paradrift._core.inputs.guidance import read_tree
from paradrift._core.model.orthology.evidence import counting_up
from paradrift._core.model.phylogeny.tree import Tree, clade_of
from paradrift._core.model.simulation.relatives import (
    Polyploidy,
    SimulatedGenome,
    World,
    simulate_genomes,
)
from paradrift._core.model.simulation.simulator import LETTERS
from paradrift._core.ranges import require_ranges
from paradrift.errors import ParadriftError

__all__ = ["SimulatedRelatives", "simulate_relatives"]
_RANGES = {
    "genes": (50, 50_000),
    "length": (30, 2_000),
    "chromosomes": (1, 10_000),
    "turnover": (0, 5),
    "tandem_share": (0, 1),
    "rearrangement": (0, 10),
    "retention": (0, 1),
    "loss_time": (0.005, 10),
    "loss_bias": (1, 100),
    "family_rate_spread": (0, 2),
    "gene_rate_spread": (0, 1),
    "loss_ratio": (0, 10),
    "seed": (0, 2**63 - 1),
}
_LONGEST, _MOST_COPIES, _MAX_SITES = 3, 4, 200_000_000
_SPACING = 3_000  # bases from one gene to the next


@dataclass(frozen=True)
class SimulatedRelatives:
    """What `simulate_relatives` made. Every header says `simulated`.

    Attributes:
        names: The genomes' names, sorted.
    """

    names: list[str]
    _tree: Tree
    _events: list[Polyploidy]
    _genomes: list[SimulatedGenome]

    @property
    def tree(self) -> str:
        """The true tree, in Newick format."""
        labels = [*self.names, *[""] * len(self._tree.children)]
        return write_newick(self._tree.children, labels, self._tree.length.tolist())

    @property
    def events(self) -> pd.DataFrame:
        """Each event's `genomes`, `copies` and `age`, and how much earlier its parents had parted."""
        rows = [
            (
                ",".join(self.names[tip] for tip in self._tree.below(one.branch)),
                one.copies,
                self._tree.age[one.branch] + one.before,
                one.parents_apart,
            )
            for one in self._events
        ]
        return pd.DataFrame(rows, columns=["genomes", "copies", "age", "parents_apart"])

    @property
    def orthologs(self) -> pd.DataFrame:
        """Every two genes that descend from one gene of their genomes' last common ancestor."""
        tables = []
        for pair in combinations(range(len(self.names)), 2):
            first, second = (self._descent(tip, self._tree.ancestor(pair)) for tip in pair)
            tables.append(first.merge(second, on="ancestor", suffixes=("_a", "_b")))
        return pd.concat(tables, ignore_index=True).drop(columns="ancestor")

    @property
    def orthogroups(self) -> pd.DataFrame:
        """Each gene's `orthogroup`: the gene at the root that it descends from."""
        genes = pd.concat(self._descent(tip, self._tree.root) for tip in range(len(self.names)))
        genes.insert(0, "orthogroup", pd.factorize(genes.pop("ancestor"))[0] + 1)
        return genes.reset_index(drop=True)

    def write(self, folder: str | os.PathLike[str]) -> None:
        """Write each genome as NAME.faa, with its gene order in the headers, and the rest in truth/.

        Args:
            folder: A new or empty one.

        Raises:
            ParadriftError: The folder holds files.
        """
        folder = Path(folder)
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise ParadriftError(f"{folder} is in use. Name a new or empty folder.")
        (truth := folder / "truth").mkdir(parents=True)
        letters = np.frombuffer(LETTERS.encode(), dtype=np.uint8)
        for tip, genome in enumerate(self._genomes):
            rank = counting_up(np.bincount(genome.chromosome))
            genes = zip(self._genes(tip), genome.chromosome, rank, genome.sequences, strict=True)
            with (folder / f"{self.names[tip]}.faa").open("w", newline="\n") as file:
                for name, chromosome, place, sequence in genes:
                    file.write(
                        f">{name} simulated chr={chromosome + 1} start={_SPACING * place + 1}\n"
                    )
                    file.write(f"{letters[sequence].tobytes().decode()}\n")
        (truth / "tree.nwk").write_text(f"{self.tree}\n")
        for name in ("events", "orthologs", "orthogroups"):
            getattr(self, name).to_csv(truth / f"{name}.tsv", sep="\t", index=False)

    def _genes(self, tip: int) -> list[str]:
        return [f"sim{gene + 1:06}" for gene in range(len(self._genomes[tip].sequences))]

    def _descent(self, tip: int, node: int) -> pd.DataFrame:
        ancestors = self._genomes[tip].ancestors[node]
        return pd.DataFrame(
            {"proteome": self.names[tip], "gene": self._genes(tip), "ancestor": ancestors}
        )


def simulate_relatives(
    tree: str | os.PathLike[str],
    events: Iterable[str] = (),
    seed: int = 0,
    *,
    genes: int = World.genes,
    length: int = World.length,
    chromosomes: int = World.chromosomes,
    turnover: float = World.turnover,
    tandem_share: float = World.tandem_share,
    rearrangement: float = World.rearrangement,
    retention: float = World.retention,
    loss_time: float = World.loss_time,
    loss_bias: float = World.loss_bias,
    family_rate_spread: float = World.family_rate_spread,
    gene_rate_spread: float = World.gene_rate_spread,
    loss_ratio: float = World.loss_ratio,
) -> SimulatedRelatives:
    """Evolve genomes along a tree, as `paradrift simulate-relatives` does.

    Time is in amino-acid changes per site of the median family, so a fast lineage has long branches.

    Args:
        tree: A rooted tree with branch lengths in Newick format, or its file.
        events: Whole-genome duplications, each as "A,B:BEFORE[:COPIES[:PARENTS_APART]]": on the branch
            that leads to the tips A and B, so long before its end. In a hybrid, the two parents had
            parted PARENTS_APART earlier.
        seed: The same seed gives the same genomes.
        genes, chromosomes: Those of the first genome.
        length: The residues in a typical protein.
        turnover: Duplications per gene and unit of time.
        loss_ratio: The losses for each duplication.
        tandem_share: The share of copies that land beside their parent.
        rearrangement: Inversions and translocations per gene and unit of time.
        retention: The share of families that keep all the copies of an event.
        loss_time: How long the other families keep a spare copy, on average.
        loss_bias: How many times as fast the other subgenomes lose those as the first.
        family_rate_spread: The standard deviation of the logarithm of the families' speeds.
        gene_rate_spread: The same, of each gene's speed on each branch.

    Returns:
        A `SimulatedRelatives`, with the genomes and their true orthologs.

    Raises:
        ParadriftError: The tree or an event cannot be read, or a setting is out of range.

    >>> simulate_relatives("((a:0.1,b:0.1):0.1,c:0.2);", ["a,b:0.05"], genes=50).events["genomes"][0]
    'a,b'
    """
    world = World(
        genes,
        length,
        chromosomes,
        turnover,
        tandem_share,
        rearrangement,
        retention,
        loss_time,
        loss_bias,
        family_rate_spread,
        gene_rate_spread,
        loss_ratio,
    )
    require_ranges(asdict(world) | {"seed": seed}, _RANGES)
    is_text = isinstance(tree, str) and tree.lstrip().startswith("(")
    try:
        names, species = _species(parse_newick(str(tree)) if is_text else read_tree(Path(tree)))
    except ParadriftError as error:
        raise ParadriftError(f"--tree: {error}") from error
    placed = [_event(text, names, species) for text in events]
    copies = (
        math.prod(one.copies for one in placed if one.branch in species.upwards(tip))
        for tip in range(species.tips)
    )
    if genes * length * sum(copies) > _MAX_SITES:
        raise ParadriftError(
            f"That passes the limit of {_MAX_SITES:,} sites. Lower --genes or --length, or take fewer "
            "genomes or events."
        )
    return SimulatedRelatives(
        names, species, placed, simulate_genomes(species, placed, world, seed)
    )


def _species(newick: Newick) -> tuple[list[str], Tree]:
    names = sorted(newick.tips)
    is_plain = all(re.fullmatch(r"[A-Za-z0-9][\w\-]{0,99}", name, re.ASCII) for name in names)
    if not is_plain or len({name.lower() for name in names}) < len(names):
        raise ParadriftError("its tips name files, so give each its own letters, digits, _ and -.")
    lengths = {clade_of(map(names.index, clade)): one for clade, one in newick.lengths.items()}
    clades = sorted(lengths, key=lambda clade: (clade.bit_count(), clade))
    if len(names) < 2 or len(clades) != 2 * len(names) - 1:
        raise ParadriftError("it must be rooted, and part in two at every node.")
    branches = [lengths[clade] for clade in clades[:-1]]
    if not all(one is not None and 0 <= one <= _LONGEST for one in branches):
        raise ParadriftError(
            f"every branch needs a length from 0 to {_LONGEST}, as in (A:0.1,B:0.1);"
        )
    return names, Tree(clades, np.array([*branches, 0.0]))


def _event(text: str, names: list[str], tree: Tree) -> Polyploidy:
    tips, *numbers = text.split(":")
    try:
        branch = tree.ancestor(names.index(name.strip()) for name in tips.split(","))
        before, copies, apart = numbers + ["", "2", "0"][len(numbers) :]
        event = Polyploidy(branch, float(before), int(copies), float(apart))
    except ValueError as error:
        raise ParadriftError(
            "--event takes tips of the tree and how long before their branch's end it happened, such "
            f"as {names[0]}:0.05, and not '{text}'."
        ) from error
    room = _LONGEST if branch == tree.root else tree.length[branch]
    if not (0 <= event.before <= room and 0 <= event.parents_apart <= _LONGEST):
        raise ParadriftError(
            f"--event {text} must lie from 0 to {room:g} before its branch's end, and its parents "
            f"from 0 to {_LONGEST} apart."
        )
    if not 2 <= event.copies <= _MOST_COPIES:
        raise ParadriftError(f"--event {text} must make from 2 to {_MOST_COPIES} copies.")
    return event
