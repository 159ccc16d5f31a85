"""Whole-genome duplications placed on the tree, and orthologs, against the truth.

Each run simulates four genomes, (((A, B), C), D), and compares them as a user would, with DIAMOND.
The rules were developed on other seeds. Here every setting is drawn anew for each run.
"""

import logging
import math
import re
import tempfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from paradrift._core.inputs.formats.newick import parse_newick
from paradrift._core.inputs.guidance import Wishes
from paradrift._core.run.whole_comparison import run_comparison
from paradrift._core.store.database import connect, frame
from paradrift.options import Options
from paradrift.simulated_relatives import SimulatedRelatives, simulate_relatives
from replication import paths
from replication.calibration.runs import store_or_check

log = logging.getLogger(__name__)
RUNS = paths.CALIBRATION / "placement.csv"
MAIN = ("shared", "separate, of one age", "one lineage twice as fast")
HARDER = (
    "none",
    "shared, just before the split",
    "hybrid",
    "shared, then a triplication",
    "older than the root",
    "separate, no outgroup",
    "shared, in contigs of 30 genes",
)
_FIRST_SEED = 500_000
_REPEATS, _HARDER_REPEATS = 14, 5
_CONTIG = 30
_LEAST_RIGHT, _MOST_WRONG = 0.9, 0.05


class Run(NamedTuple):
    case: str
    seed: int


def planned_runs(first_seed: int = _FIRST_SEED) -> list[Run]:
    cases = [*MAIN * _REPEATS, *HARDER * _HARDER_REPEATS]
    return [Run(case, seed) for seed, case in enumerate(cases, first_seed)]


def draw(run: Run) -> SimulatedRelatives:
    rng = np.random.default_rng([run.seed, 1])

    def between(low: float, high: float) -> float:
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    pair, three, four = np.cumsum([between(0.04, 0.25), between(0.04, 0.2), between(0.04, 0.2)])
    times = {"A": pair, "B": pair, "A,B": three - pair, "C": three, "A,C": four - three, "D": four}
    length = {branch: time * rng.lognormal(0, 0.1) for branch, time in times.items()}
    share = rng.uniform(0.15, 0.85)
    if "twice as fast" in run.case:
        length["A"] *= 2

    def on(branch: str, rest: str = "") -> str:
        return f"{branch}:{share * length[branch]}{rest}"

    events = {
        "shared": [on("A,B")],
        "separate, of one age": [on("A"), on("B")],
        "one lineage twice as fast": [on(str(rng.choice(["A", "B", "A,B"])))],
        "none": [],
        "shared, just before the split": [f"A,B:{between(0.001, 0.006)}"],
        "hybrid": [on("A", f":2:{(1 - share) * length['A'] + between(0.02, 0.1)}")],
        "shared, then a triplication": [on("A,B"), on("A", ":3")],
        "older than the root": [f"A,D:{between(0.02, 0.15)}"],
        "separate, no outgroup": [on("A"), on("B")],
        "shared, in contigs of 30 genes": [on("A,B")],
    }[run.case]
    tree = (
        "(A:{A},B:{B})"
        if "no outgroup" in run.case
        else "(((A:{A},B:{B}):{A,B},C:{C}):{A,C},D:{D})"
    )
    return simulate_relatives(
        f"{tree.format(**length)};",
        events,
        run.seed,
        genes=1_200,
        length=150,
        turnover=between(0.05, 0.4),
        rearrangement=between(0.03, 0.25),
        retention=between(0.08, 0.4),
        loss_time=between(0.015, 0.08),
        loss_bias=between(1, 2.5),
        family_rate_spread=between(0.4, 0.8),
    )


def _break_into_contigs(file: Path, rng: np.random.Generator) -> None:
    contig = 0

    def renamed(found: re.Match[str]) -> str:
        nonlocal contig
        contig += rng.random() < 1 / _CONTIG
        return f"{found[0]}_{contig}"

    file.write_text(re.sub(r"chr=\d+", renamed, file.read_text()))


def measure(run: Run) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        return measure_in(Path(folder), run)


def measure_in(folder: Path, run: Run) -> dict[str, Any]:
    truth, options = draw(run), Options(folder / "out", threads=1)
    truth.write(genomes := folder / "genomes")
    if "contigs" in run.case:
        for number, file in enumerate(sorted(genomes.glob("*.faa"))):
            _break_into_contigs(file, np.random.default_rng([run.seed, 2, number]))
    found, _ = run_comparison(
        [genomes], options, Wishes(), lambda name, done: None, with_report=False
    )
    with connect(options.database) as connection:
        orthologs = frame(
            connection, "select proteome_a, gene_a, proteome_b, gene_b from orthologs"
        )
    true_orthologs, true_tree = truth.orthologs, parse_newick(truth.tree).lengths
    common = len(orthologs.merge(true_orthologs))
    true_age = sum(true_tree[frozenset(name)] or 0 for name in "AB") / 2
    return run._asdict() | {
        "true_events": _spelt(truth.events[["genomes", "copies"]].itertuples(index=False)),
        "events": _spelt((",".join(one.genomes), one.copies) for one in found.events),
        "names_other_branch": any(one.other_branch for one in found.events),
        "is_tree_right": parse_newick(found.tree).lengths.keys() == true_tree.keys(),
        "right_depths": round(
            np.mean([one.depth == _true_depth(truth, one.a, one.b) for one in found.pairs]), 3
        ),
        "precision": round(common / len(orthologs), 3),
        "recall": round(common / len(true_orthologs), 3),
        "true_split": round(true_age, 3),
        "split": round(found.pairs[0].age.value or 0, 3),
    }


def _true_depth(truth: SimulatedRelatives, first: str, second: str) -> tuple[int, ...]:
    events = truth.events[["genomes", "copies"]].to_numpy()
    return tuple(
        math.prod(copies for tips, copies in events if own in tips and other not in tips)
        for own, other in ((first, second), (second, first))
    )


def _spelt(events: Iterable[tuple[str, int]]) -> str:
    return " ".join(sorted(f"{tips.replace(',', '')}x{n}" for tips, n in events)) or "single"


def accuracy_table(runs: pd.DataFrame) -> pd.DataFrame:
    """An event is right if both its genomes and its copies are. Any other that is reported is wrong."""
    true, found = (
        [Counter(text.removeprefix("single").split()) for text in runs[column]]
        for column in ("true_events", "events")
    )
    scored = runs.assign(
        age_ratio=runs["split"] / runs["true_split"],
        true=[one.total() for one in true],
        right=[(one & other).total() for one, other in zip(true, found, strict=True)],
        wrong=[(other - one).total() for one, other in zip(true, found, strict=True)],
    )
    return scored.groupby("case", sort=False, as_index=False).agg(
        runs=("seed", "size"),
        right_trees=("is_tree_right", "sum"),
        events=("true", "sum"),
        right=("right", "sum"),
        wrong=("wrong", "sum"),
        other_branch_named=("names_other_branch", "sum"),
        right_depths=("right_depths", "mean"),
        precision=("precision", "mean"),
        recall=("recall", "mean"),
        age_ratio=("age_ratio", "mean"),
    )


def calibrate(quick: bool) -> list[str]:
    """Run and store everything, or repeat one run and hold its events against the stored ones."""
    runs = planned_runs()[: 1 if quick else None]
    log.info("Calibrating the placing of events on %d sets of simulated genomes.", len(runs))
    # DIAMOND's releases differ in their weakest hits, so only the verdicts are compared.
    verdicts = ["seed", "true_events", "events", "is_tree_right"]
    stored, problems = store_or_check(measure, runs, RUNS, quick, verdicts)
    table = accuracy_table(stored)
    print(table.round(3).to_string(index=False))
    events, right, wrong = table.loc[table["case"].isin(MAIN), ["events", "right", "wrong"]].sum()
    if right < _LEAST_RIGHT * events or wrong > _MOST_WRONG * events:
        problems.append(
            f"Of {events} simulated events, {right} are placed rightly and {wrong} wrongly."
        )
    return problems
