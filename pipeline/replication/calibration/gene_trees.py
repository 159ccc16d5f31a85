"""Would gene trees date duplications better than average linkage does?

Every method gets the true alignments of families from AliSim, which is the best case for the trees.
These have no root, so they are rooted at their midpoint.
"""

import logging
import subprocess
import tempfile
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from Bio.Phylo import NewickIO
from Bio.Phylo.TreeConstruction import DistanceMatrix, DistanceTreeConstructor

from paradrift._core.model.arrays import Floats
from paradrift._core.model.clock.exchanges import EXCHANGES, for_real_exchanges
from paradrift._core.model.clock.law import age_at
from paradrift._core.model.families.trees import nodes_of_pairs, summarise_nodes
from paradrift._core.model.histogram.published import fit_line
from paradrift._core.model.phylogeny.speeds import robust_sd
from replication import paths
from replication.calibration.outside.alisim import Family, alignments, family_length
from replication.calibration.runs import store_or_check
from replication.datasets.other_aligners import program

log = logging.getLogger(__name__)
RUNS = paths.CALIBRATION / "gene_trees.csv"
_ALPHA, _FLOOR, _AGES, _GENES, _FAMILIES = 0.8, 0.23, (0.05, 1), (3, 9), 100
_CLOCK = for_real_exchanges(np.array([_ALPHA / EXCHANGES.site_alpha, _FLOOR, 0]))[:2]
Nodes = dict[frozenset[int], float]  # the age of each clade


class Run(NamedTuple):
    lineage_sd: float  # of the log speeds of a family's branches
    seed: int


def _draw(genes: list[int], joins: Floats, run: Run, rng: np.random.Generator) -> tuple[str, Nodes]:
    """Neighbouring genes join at these ages."""
    if len(genes) == 1:
        return f"g{genes[0]}", {}
    cut, texts = int(joins.argmax()), []
    nodes = {frozenset(genes): float(joins[cut])}
    for side, later in ((genes[: cut + 1], joins[:cut]), (genes[cut + 1 :], joins[cut + 1 :])):
        text, below = _draw(side, later, run, rng)
        speed = rng.lognormal(-(run.lineage_sd**2) / 2, run.lineage_sd)
        texts.append(f"{text}:{(joins[cut] - later.max(initial=0)) * speed:.6f}")
        nodes |= below
    return f"({','.join(texts)})", nodes


def _by_average_linkage(pairs: np.ndarray, identity: Floats) -> Nodes:
    node = nodes_of_pairs(pairs[:, 0], pairs[:, 1], identity, np.zeros(pairs.max() + 1, dtype=int))
    ages = age_at(summarise_nodes(node, identity)[0], *_CLOCK)
    return {frozenset(pairs[node == one].ravel().tolist()): age for one, age in enumerate(ages)}


def _by_joining(pairs: np.ndarray, identity: Floats) -> Nodes:
    matrix = DistanceMatrix([f"g{gene}" for gene in range(pairs.max() + 1)])
    for (a, b), age in zip(pairs.tolist(), age_at(identity, *_CLOCK).tolist(), strict=True):
        matrix[a, b] = 2 * age
    return _dated(DistanceTreeConstructor().nj(matrix))


def _by_likelihood(sequences: dict[str, str]) -> Nodes:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.faa").write_text(
            "".join(f">{n}\n{text}\n" for n, text in sequences.items())
        )
        flags = [
            "-st",
            "AA",
            "-m",
            "LG+G4",
            "-fast",
            "-keep-ident",
            "-seed",
            "1",
            "-nt",
            "1",
            "-quiet",
        ]
        subprocess.run([program("iqtree2"), "-s", "a.faa", *flags], cwd=folder, check=True)
        with Path(folder, "a.faa.treefile").open() as file:
            return _dated(next(NewickIO.parse(file)))


def _dated(tree: Any) -> Nodes:
    """A node's age is half the mean distance across it."""
    for clade in tree.find_clades():
        clade.branch_length = max(clade.branch_length or 0, 1e-6)
    tree.root_at_midpoint()
    return {
        frozenset(int(tip.name[1:]) for tip in clade.get_terminals()): float(
            np.mean(
                [np.mean([clade.distance(tip) for tip in side.get_terminals()]) for side in clade]
            )
        )
        for clade in tree.get_nonterminals()
        if len(clade) > 1
    }


def _families(run: Run) -> Iterator[tuple[Nodes, dict[str, Nodes]]]:
    rng = np.random.default_rng(run.seed)
    drawn = [
        _draw(list(range(genes)), rng.uniform(*_AGES, genes - 1), run, rng)
        for genes in rng.integers(*_GENES, _FAMILIES).tolist()
    ]
    asked = [
        Family(f"{t};", _ALPHA, family_length(300, rng), n)
        for n, (t, _) in enumerate(drawn, run.seed)
    ]
    for (_, truth), sequences in zip(drawn, alignments(asked), strict=True):
        letters = np.array([list(sequences[f"g{gene}"]) for gene in range(len(sequences))])
        pairs = np.array(list(combinations(range(len(letters)), 2)))
        first, second = letters[pairs.T]
        is_paired = (first != "-") & (second != "-")
        identity = np.maximum(((first == second) & is_paired).sum(1) / is_paired.sum(1), _FLOOR)
        yield (
            truth,
            {
                "average_linkage": _by_average_linkage(pairs, identity),
                "neighbour_joining": _by_joining(pairs, identity),
                "maximum_likelihood": _by_likelihood(sequences),
            },
        )


def measure(run: Run) -> dict[str, Any]:
    """A history needs only the ages, so they are matched by their rank within the family.

    A model that squeezes all ages would also squeeze their errors, so those are divided by the slope.
    """
    families, row = list(_families(run)), run._asdict()
    for method in families[0][1]:
        matched, right = list[tuple[float, float]](), []
        for truth, found in families:
            ages = [sorted(nodes.values(), reverse=True) for nodes in (found[method], truth)]
            matched += zip(*ages, strict=False)
            right += [clade in found[method] for clade in sorted(truth, key=len)[:-1]]
        ours, true = np.log(np.maximum(matched, 1e-3)).T
        slope = fit_line(true, ours)[1]
        row |= {
            f"{method}.clades": np.mean(right),
            f"{method}.scatter": robust_sd(ours / slope - true),
        }
    return row


def accuracy_table(runs: pd.DataFrame) -> pd.DataFrame:
    rows = [
        {
            "SD of a branch's log speed": spread,
            "method": method.replace("_", " "),
            "clades right": some[f"{method}.clades"].mean(),
            "SD of log age": some[f"{method}.scatter"].mean(),
        }
        for spread, some in runs.groupby("lineage_sd")
        for method in (name.removesuffix(".clades") for name in runs.filter(like=".clades"))
    ]
    return pd.DataFrame(rows)


def calibrate(quick: bool) -> list[str]:
    """It needs AliSim and IQ-TREE and tries little of our own code, so a quick run leaves it out."""
    if not quick:
        runs = [Run(spread, 800_000 + 1_000 * n) for n, spread in enumerate((0.25, 0.6) * 2)]
        log.info("Dating %d simulated families in three ways.", _FAMILIES * len(runs))
        stored, _ = store_or_check(measure, runs, RUNS, check=False)
        print(accuracy_table(stored).round(3).to_string(index=False))
    return []
