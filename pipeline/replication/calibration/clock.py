"""The clock and the history against the truth, on simulated proteomes of 8,000 genes.

The method was developed on seeds under 1,000. Here every setting is drawn anew for each run.
"""

import logging
import tempfile
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import paradrift
from paradrift._core.model.clock.law import age_at, identity_at
from paradrift._core.model.simulation import simulator
from paradrift._core.model.simulation.genealogy import Scenario
from paradrift._core.steps.all_results import compute_results, store_results
from paradrift._core.steps.site_counts import measure_sites
from paradrift._core.store.database import in_memory
from paradrift._core.store.fetch import fetch_proteome
from paradrift._core.store.summaries import read_summary
from paradrift.results import Summary
from paradrift.simulated import SimulatedProteome
from replication import paths
from replication.calibration.runs import store_or_check
from replication.datasets.simulated_pairs import load_simulation

log = logging.getLogger(__name__)
RUNS = paths.CALIBRATION / "clock.csv"
QUANTITIES = ("alpha", "identity_floor", "duplication_rate")
OWN_MODEL, REAL_EXCHANGES, BOTH = "own model", "LG, gaps, alphas", "the same, and preferences"
BROKEN = "one assumption broken"
_FIRST_SEED = 200_000
_QUICK_STRIDE = 31
_REPEATS = {OWN_MODEL: 24, REAL_EXCHANGES: 12, BOTH: 6}
_REALISM: dict[str, Any] = {
    "real_exchanges": True,
    "indel_rate": 0.03,
    "length_spread": 0.35,
    "family_alpha_spread": 0.5,
}
# Near the real genomes' clock and their median rate.
_BASE = Scenario(8_000, 300, alpha=0.8, turnover=0.05, identity_floor=0.18)
_ASSUMPTIONS = {
    "none": _BASE,
    "young copies, 5%": replace(_BASE, young_share=0.05),
    "shrinking genome": replace(_BASE, loss_ratio=3),
    "WGD at 0.3": replace(_BASE, wgd_age=0.3),
    "family alphas, SD 0.5": replace(_BASE, family_alpha_spread=0.5),
    "family speeds, SD 0.5": replace(_BASE, family_rate_spread=0.5),
    "family speeds, SD 1": replace(_BASE, family_rate_spread=1),
    "family duplication, SD 1": replace(_BASE, family_turnover_spread=1),
    "family duplication, SD 2": replace(_BASE, family_turnover_spread=2),
    "LG, no preferences": replace(_BASE, real_exchanges=True, identity_floor=None),
    "LG and preferences": replace(_BASE, real_exchanges=True),
    "gaps and lengths": replace(_BASE, indel_rate=0.03, length_spread=0.35),
}


class Run(NamedTuple):
    world: str
    case: str
    scenario: Scenario
    seed: int


def planned_runs(first_seed: int = _FIRST_SEED) -> list[Run]:
    cases = [
        (world, history)
        for world, repeats in _REPEATS.items()
        for history, _ in product(("steady", "growing", "burst"), range(repeats))
    ]
    cases += [(BROKEN, name) for name in _ASSUMPTIONS for _ in range(10)]
    return [
        Run(world, case, _ASSUMPTIONS[case] if world == BROKEN else _draw(world, case, seed), seed)
        for seed, (world, case) in enumerate(cases, first_seed)
    ]


def _draw(world: str, history: str, seed: int) -> Scenario:
    """The rates span those of the surveyed genomes. A burst is fivefold, for 30% of its age."""
    rng = np.random.default_rng([seed, 1])
    alpha, turnover = np.exp(rng.uniform(np.log([0.5, 0.01]), np.log([2, 0.4]))).tolist()
    floor = None if world == REAL_EXCHANGES else float(rng.uniform(0.05, 0.25))
    scenario = replace(_BASE, alpha=alpha, turnover=turnover, identity_floor=floor)
    scenario = scenario if world == OWN_MODEL else replace(scenario, **_REALISM)
    if history == "growing":
        return replace(scenario, loss_ratio=float(rng.uniform(0, 0.5)))
    if history == "burst":
        changes = simulator.changes_per_substitution(scenario)
        age = float(age_at(rng.uniform(0.5, 0.85), alpha, 1 - changes)) / changes
        return replace(scenario, burst_age=age, burst_width=0.3 * age)
    return scenario


def measure(run: Run) -> dict[str, Any]:
    scenario, changes = run.scenario, simulator.changes_per_substitution(run.scenario)
    is_aligned = run.world != BROKEN or scenario.indel_rate > 0
    found = (_through_diamond if is_aligned else from_true_pairs)(simulator.run(scenario, run.seed))
    row = {
        "world": run.world,
        "case": run.case,
        "seed": run.seed,
        "through_diamond": is_aligned,
        "true_alpha": scenario.alpha,
        "true_identity_floor": 1 - changes,
        "true_duplication_rate": scenario.turnover / changes,
        "burst_identity": scenario.burst_age
        and float(identity_at(scenario.burst_age * changes, scenario.alpha, 1 - changes)),
        "source": found.clock.source,
        "families": found.clock.families,
        "steady": found.history.steady,
        "alpha_spread": found.clock.alpha_spread.value,
        "histogram_alpha": found.corrected["alpha"].value,
    }
    estimates = (found.clock.alpha, found.clock.identity_floor, found.history.duplication_rate)
    for name, one in zip(QUANTITIES, estimates, strict=True):
        row |= {name: one.value, f"{name}_low": one.low, f"{name}_high": one.high}
    return row


def accuracy(runs: pd.DataFrame) -> dict[str, float]:
    """A run without a value counts as a miss, and as the worst error."""
    scores = {"runs": len(runs), "survey_clock": (runs["source"] == "survey").sum()}
    for name in QUANTITIES:
        truth = runs[f"true_{name}"]
        error = runs[name] - truth if name == "identity_floor" else runs[name] / truth - 1
        scores |= {
            f"{name}_error": error.abs().fillna(np.inf).median(),
            f"{name}_bias": error.median(),
            f"{name}_coverage": truth.between(runs[f"{name}_low"], runs[f"{name}_high"]).mean(),
        }
    return scores | {"unsteady": (runs["steady"] == "no").sum()}


def accuracy_table(runs: pd.DataFrame) -> pd.DataFrame:
    """Each world as a whole, and then each of its cases."""
    rows = []
    for world, some in runs.groupby("world", sort=False):
        cases = [("all", some)] * (world != BROKEN) + list(some.groupby("case", sort=False))
        rows += [{"world": world, "case": case, **accuracy(one)} for case, one in cases]
    return pd.DataFrame(rows)


def calibrate(quick: bool) -> list[str]:
    """Run and store everything, or repeat a part and hold it against the stored table."""
    runs = planned_runs()
    if quick:
        runs = [run for run in runs if run.world == BROKEN and not run.scenario.indel_rate]
        runs = runs[::_QUICK_STRIDE]
    log.info("Calibrating the clock on %d simulated proteomes.", len(runs))
    stored, problems = store_or_check(measure, runs, RUNS, quick)
    print(accuracy_table(stored).round(3).to_string(index=False))
    return problems


def _through_diamond(simulated: simulator.Simulation) -> Summary:
    with tempfile.TemporaryDirectory() as folder:
        SimulatedProteome(simulated).write_fasta(Path(folder, "proteome.faa"))
        return paradrift.analyze(Path(folder, "proteome.faa"), folder, threads=1)


def from_true_pairs(simulated: simulator.Simulation) -> Summary:
    with in_memory(threads=1) as connection:
        load_simulation(connection, "simulated", simulated)
        stored = fetch_proteome(connection, "simulated")
        sequences = list(SimulatedProteome(simulated).sequences.values())
        stored = replace(stored, sites=measure_sites(stored.paralogy, sequences))
        store_results(connection, stored, compute_results(stored, shape_tests=False))
        return read_summary(connection, "simulated")
