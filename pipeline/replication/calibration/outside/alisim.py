"""Proteins by IQ-TREE's AliSim: LG's exchanges, the C20 profiles, Gamma rates and gaps."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import numpy as np

from paradrift._core.model.amino_acids import LETTERS
from paradrift._core.model.simulation.proteins import Letters
from paradrift._core.model.simulation.relatives import GeneForest, World
from paradrift.errors import ParadriftError

PYTHON = "PARADRIFT_PIQTREE_PYTHON"
_LONGEST_BRANCH = 8  # AliSim takes no longer one, and nothing is left to find after it
_TRIES = 5
_LENGTH_SPREAD, _LENGTHS = 0.4, (80, 1_200)
_NUMBERS = bytes.maketrans(LETTERS.encode(), bytes(range(len(LETTERS))))


class Family(NamedTuple):
    tree: str
    alpha: float
    length: int
    seed: int


def alignments(families: Iterable[Family]) -> list[dict[str, str]]:
    """The true alignment of each family, by the names of its tips."""
    script = str(Path(__file__).with_name("alisim_worker.py"))
    worker, waiting, found = (
        [os.environ.get(PYTHON, sys.executable), "-I", script],
        list(families),
        [],
    )
    for _ in range(_TRIES):
        asked = "".join(f"{json.dumps(one)}\n" for one in waiting)
        with tempfile.TemporaryDirectory() as folder:
            done = subprocess.run(worker, input=asked, capture_output=True, text=True, cwd=folder)
        found += (made := [json.loads(line) for line in done.stdout.splitlines()])
        if not done.returncode:
            return found
        # It aborts if a short protein loses all its sites, so that family is drawn again.
        failed, *rest = waiting[len(made) :]
        waiting = [failed._replace(seed=failed.seed + 1), *rest]
    raise ParadriftError(
        f"AliSim failed: {''.join(done.stderr.splitlines()[-1:])}. It comes with piqtree 0.8.3, which "
        f"needs Python 3.12. Install that anywhere, and name its python in {PYTHON}."
    )


def is_installed() -> bool:
    return PYTHON in os.environ or find_spec("_piqtree") is not None


def family_length(usual: float, rng: np.random.Generator) -> int:
    return int(np.clip(usual * rng.lognormal(0, _LENGTH_SPREAD), *_LENGTHS))


@dataclass(frozen=True)
class AliSim:
    """An `Evolver` of simulated relatives."""

    alpha: float
    alpha_spread: float = 0.0

    def __call__(
        self, forest: GeneForest, world: World, rng: np.random.Generator
    ) -> dict[int, Letters]:
        founder = np.arange(len(forest.parent))
        for row in np.flatnonzero(forest.parent >= 0).tolist():
            founder[row] = founder[forest.parent[row]]
        speed = rng.lognormal(0, world.family_rate_spread, len(founder))[founder]
        families = [
            Family(
                tree,
                self.alpha * rng.lognormal(0, self.alpha_spread),
                family_length(world.length, rng),
                int(rng.integers(1, 2**31 - 1)),
            )
            for tree in _newicks(forest.parent.tolist(), (forest.changes * speed).tolist())
        ]
        return {
            int(name[1:]): np.frombuffer(text.encode().translate(_NUMBERS, b"-"), dtype=np.uint8)
            for family in alignments(families)
            for name, text in family.items()
            if name.startswith("g")
        }


def _newicks(parent: list[int], changes: list[float]) -> list[str]:
    """A node with one child is left out. A gene alone gets a twin, since a tree needs two tips."""
    below: list[list[tuple[str, float]]] = [[] for _ in parent]
    trees = []
    for row in reversed(range(len(parent))):
        if len(below[row]) > 1:
            branches = (f"{text}:{min(one, _LONGEST_BRANCH):.6f}" for text, one in below[row])
            below[row] = [(f"({','.join(branches)})", 0.0)]
        text, length = below[row][0] if below[row] else (f"g{row}", 0.0)
        if parent[row] >= 0:
            below[parent[row]].append((text, length + changes[row]))
        else:
            trees.append(f"{text};" if "," in text else f"({text}:0.01,twin:0.01);")
    return trees
