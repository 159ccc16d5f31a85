"""Both methods against the truth, on simulated proteomes.

The method was developed on seeds under 1,000, with alpha 0.3, 0.5 and 0.8, turnover 0.15 and 0.4,
3,000 and 10,000 genes, and lengths 150 and 400. It is judged here on other seeds and settings.
"""

import logging
import tempfile
from dataclasses import asdict, replace
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import paradrift
from paradrift._core.model.arrays import Floats, Ints, Paralogy
from paradrift._core.model.estimate import Estimate
from paradrift._core.model.families.trees import branch_points
from paradrift._core.model.histogram.both_methods import Fit, fit_paralogy
from paradrift._core.model.simulation import simulator
from paradrift._core.model.simulation.genealogy import Kind, Scenario
from paradrift._core.model.theory import identity_after
from paradrift.simulated import SimulatedProteome
from replication import paths
from replication.calibration.runs import store_or_check
from replication.datasets.simulated_pairs import simulated_paralogy

log = logging.getLogger(__name__)
RUNS = paths.CALIBRATION / "runs.csv"
GOALS = {"turnover_error": 0.1, "gamma_error": 0.2, "coverage": 0.9}
_FIRST_SEED = 100_000
_QUICK_STRIDE = 13
_BASE = Scenario(genes=8_000, length=300)
_BROKEN = {
    "none": _BASE,
    "real frequencies": replace(_BASE, real_frequencies=True),
    "family rates, SD 0.5": replace(_BASE, family_rate_spread=0.5),
    "family rates, SD 1": replace(_BASE, family_rate_spread=1.0),
    "young copies, 5%": replace(_BASE, young_share=0.05),
    "WGD at 0.05": replace(_BASE, wgd_age=0.05),
    "WGD at 0.5": replace(_BASE, wgd_age=0.5),
}
_REPORTED = {
    "corrected": ("gamma", "turnover_rate", "forest_turnover_rate", "pair_excess"),
    "published": ("gamma", "duplication_rate", "deletion_rate"),
}


class Run(NamedTuple):
    part: str  # grid, assumption, diamond or slow
    case: str
    scenario: Scenario
    seed: int


def planned_runs() -> list[Run]:
    grid = product(
        (2_000, 6_000, 20_000), (100, 250, 500), (0.25, 0.4, 0.63, 1.0), (0.1, 0.22, 0.5)
    )
    # Most real genomes turn over more slowly than that grid.
    slow = product((2_000, 6_000, 20_000), (100, 250, 500), (0.25, 0.4, 0.63, 1.0), (0.01, 0.03))
    aligned = product((False, True), (0.3, 0.5, 0.7), (0.1, 0.3, 0.5))
    cases = [
        *(("grid", "", Scenario(*settings)) for settings in grid for _ in range(4)),
        *(("assumption", name, one) for name, one in _BROKEN.items() for _ in range(10)),
        *(
            ("diamond", "", replace(_BASE, alpha=alpha, turnover=turnover, real_frequencies=real))
            for real, alpha, turnover in aligned
        ),
        *(("slow", "", Scenario(*settings)) for settings in slow for _ in range(2)),
    ]
    return [Run(*case, _FIRST_SEED + number) for number, case in enumerate(cases)]


def measure(run: Run) -> dict[str, Any]:
    simulated = simulator.run(run.scenario, run.seed)
    settings = asdict(run.scenario)
    row = {"part": run.part, "case": run.case, "seed": run.seed} | {
        name: settings[name]
        for name in ("genes", "length", "alpha", "turnover", "real_frequencies")
    }
    found: Fit | paradrift.Result
    if run.part == "diamond":
        with tempfile.TemporaryDirectory() as folder:
            SimulatedProteome(simulated).write_fasta(Path(folder, "proteome.faa"))
            found = paradrift.analyze(Path(folder, "proteome.faa"), folder, threads=1)
    else:
        paralogy = simulated_paralogy(simulated)
        found = fit_paralogy(paralogy, seed=0, shape_tests=False)
        row |= _dating_errors(simulated, paralogy, found)
    for method, quantities in _REPORTED.items():
        for quantity in quantities:
            one: Estimate = getattr(found, method)[quantity]
            name = f"{method}_{quantity}"
            row |= {name: one.value, f"{name}_low": one.low, f"{name}_high": one.high}
    return row


def accuracy(runs: pd.DataFrame) -> pd.DataFrame:
    """One row for each estimate. A run without a value counts as a miss, and as the worst error."""
    rows = []
    for method, quantities in _REPORTED.items():
        for quantity in set(quantities) - {"pair_excess"}:
            name = f"{method}_{quantity}"
            is_gamma = quantity == "gamma"
            truth = 1 + 1 / runs["alpha"] if is_gamma else runs["turnover"]
            error = runs[name] - truth if is_gamma else runs[name] / truth - 1
            rows.append(
                {
                    "estimate": name,
                    "runs": len(runs),
                    "missing": int(error.isna().sum()),
                    "median_error": error.abs().fillna(np.inf).median(),
                    "worst_error": error.abs().max(),
                    "bias": error.median(),
                    "coverage": truth.between(runs[f"{name}_low"], runs[f"{name}_high"]).mean(),
                }
            )
    return pd.DataFrame(rows).set_index("estimate").sort_index()


def calibrate(quick: bool) -> list[str]:
    """Run and store everything, or repeat a part and hold it against the stored table."""
    runs = planned_runs()
    if quick:
        runs = [run for run in runs if run.part == "grid"][::_QUICK_STRIDE]
    log.info("Calibrating on %d simulated proteomes.", len(runs))
    stored, problems = store_or_check(measure, runs, RUNS, quick)
    scores = accuracy(stored[stored["part"] == "grid"])
    print(scores.round(3).to_string())
    gamma, turnover = scores.loc["corrected_gamma"], scores.loc["corrected_turnover_rate"]
    reached = {
        "turnover_error": turnover["median_error"] <= GOALS["turnover_error"],
        "gamma_error": gamma["median_error"] <= GOALS["gamma_error"],
        "coverage": min(gamma["coverage"], turnover["coverage"]) >= GOALS["coverage"],
    }
    return problems + [f"The goal for {goal} is missed." for goal in GOALS if not reached[goal]]


def _dating_errors(
    simulated: simulator.Simulation, paralogy: Paralogy, fit: Fit
) -> dict[str, float]:
    """How far each family's k-th youngest duplication is dated from the true one, in points."""
    tree, pairs = simulated.tree, paralogy.pairs
    founder = np.append(simulated.founder, np.zeros(len(tree.age) - paralogy.genes, dtype=np.int64))
    for node in np.flatnonzero(tree.parent >= 0):  # children come before their parents
        founder[tree.parent[node]] = founder[node]
    nodes = tree.kind != Kind.GENE
    expected = identity_after(tree.age[nodes], simulated.scenario.alpha, paralogy.chance_identity)
    truth = _ranked(expected, founder[nodes])
    truth = truth[truth.between(0.4, 0.9)]
    edges = pairs[fit.forest]
    identity, gene = branch_points(pairs.gene_a, pairs.gene_b, pairs.identity, fit.family)
    dated = {
        "forest": _ranked(edges.identity, simulated.founder[edges.gene_a]),
        "tree": _ranked(identity, simulated.founder[gene]),
    }
    errors = {name: 100 * (found - truth).dropna() for name, found in dated.items()}
    return {f"{name}_dating_bias": error.mean() for name, error in errors.items()} | {
        f"{name}_dating_error": error.abs().mean() for name, error in errors.items()
    }


def _ranked(identity: Floats, founder: Ints) -> pd.Series:
    table = pd.DataFrame({"identity": identity, "founder": founder})
    table["rank"] = table.groupby("founder")["identity"].rank(method="first", ascending=False)
    return table.set_index(["founder", "rank"])["identity"]
