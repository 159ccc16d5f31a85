"""One genome's history, and the rates that its relatives give, against the truth.

AliSim evolves the proteins, families differ in speed as real ones do, and `compare` runs as a user's
would. The genomes and their searches stay in build/, so a second run only fits them again.
"""

import logging
import shutil
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from paradrift._core.inputs.guidance import Wishes
from paradrift._core.model.estimate import Estimate
from paradrift._core.run.whole_comparison import run_comparison
from paradrift._core.store.database import connect, frame
from paradrift.options import Options
from paradrift.results import Comparison
from replication import paths
from replication.calibration.outside import alisim, worlds
from replication.calibration.outside.worlds import BURST, BURSTS, MAIN, SPEED_SD, STEADY, Run
from replication.calibration.runs import store_or_check
from replication.calibration.slopes import slopes
from replication.calibration.transfers import new_paralogs

log = logging.getLogger(__name__)
RUNS = paths.CALIBRATION / "rates.csv"
CLOSE = 0.25
_LEAST_COVERED, _MOST_WRONG, _LEAST_FOUND = 0.85, 0.1, 0.8
ALONE = {"alpha": "alpha", "lone_rate": "recent rate"}
TOGETHER = {
    "split": "age of the first split",
    "speed_sd": "SD of log speeds",
    "adjusted_rate": "recent rate",
    "gain": "gain",
    "loss": "loss",
}


def folder_of(run: Run) -> Path:
    return paths.BUILD / "outside" / str(run.seed)


def compare(run: Run) -> Comparison:
    genomes, options = folder_of(run) / "genomes", Options(folder_of(run), threads=1)
    if not genomes.exists():
        shutil.rmtree(draft := genomes.with_suffix(".new"), ignore_errors=True)
        worlds.write_genomes(run, draft)
        draft.rename(genomes)
    if options.database.exists():
        with connect(options.database, write=True) as connection:
            connection.execute("update analysis_inputs set digest = ''")
    return run_comparison([genomes], options, Wishes(), lambda name, done: None, with_report=False)[
        0
    ]


def measure(run: Run) -> dict[str, Any]:
    """Of genome A. Alone, its rate is held against that of the average family."""
    truth, found = worlds.draw(run), compare(run)
    alone, adjusted, rate = found.genomes[0], found.adjusted_histories["A"], truth.world.turnover
    # A burst may fall on the tree, which then has no one rate.
    on_tree = np.nan if run.case in BURSTS else rate
    pairs: dict[str, tuple[Estimate, float]] = {
        "alpha": (alone.clock.alpha, truth.proteins.alpha),
        "lone_rate": (alone.history.duplication_rate, rate * np.exp(-(SPEED_SD**2) / 2)),
        "split": (found.pairs[0].age, truth.tree.age[truth.tree.tips]),
        "speed_sd": (found.rates.speed_sd, SPEED_SD),
        "adjusted_rate": (adjusted.duplication_rate, rate),
        "gain": (found.rates.gain, on_tree),
        "loss": (found.rates.loss, on_tree * truth.world.loss_ratio),
    }
    if truth.events and found.events and alone.events:
        age = truth.tree.age[truth.events[0].branch] + truth.events[0].before
        pairs |= {"lone_event": (alone.events[0].age, age), "event": (found.events[0].age, age)}
    row = run._asdict() | {
        "lone_steady": alone.history.steady,
        "adjusted_steady": adjusted.steady,
        "changed_families": len({one.gene_family for one in found.changed_families}),
        "expected_gamma": alone.clock.expected_gamma.value,
    }
    with connect(Options(folder_of(run)).database) as connection:
        row |= {f"gamma_{name}": value for name, value in slopes(connection, "A").items()}
        row |= new_paralogs(connection, "A", ["B"], ["C", "D"])
        converted = (
            "select count(*) from adjusted_duplications where is_converted and proteome = 'A'"
        )
        row["converted"] = frame(connection, converted).iloc[0, 0]
    for name, (one, true) in pairs.items():
        row |= {
            f"true_{name}": true,
            name: one.value,
            f"{name}_low": one.low,
            f"{name}_high": one.high,
        }
    return row


def accuracy(runs: pd.DataFrame, name: str) -> dict[str, float]:
    """A run without a value counts as a miss."""
    runs = runs.dropna(subset=f"true_{name}")
    truth = runs[f"true_{name}"]
    error = runs[name] / truth - 1
    return {
        "runs": len(runs),
        "bias": error.median(),
        "close": (error.abs() <= CLOSE).sum(),
        "covered": truth.between(runs[f"{name}_low"], runs[f"{name}_high"]).sum(),
    }


def accuracy_table(runs: pd.DataFrame) -> pd.DataFrame:
    """The main cases together, and then each case."""
    groups = [("all", runs[runs["case"].isin(MAIN)]), *runs.groupby("case", sort=False)]
    rows = [
        {"case": case, "estimate": name, **accuracy(some, name)}
        for case, some in groups
        for name in (*ALONE, *TOGETHER, "lone_event", "event")
    ]
    return pd.DataFrame(rows).query("runs > 0")


def verdict_table(runs: pd.DataFrame) -> pd.DataFrame:
    rows = [
        {"genome": how, "case": case}
        | {
            one: (runs.loc[runs["case"] == case, column] == one).sum()
            for one in ("yes", "undecided", "no")
        }
        for how, column in (("alone", "lone_steady"), ("with three relatives", "adjusted_steady"))
        for case in (STEADY, BURST, worlds.SCATTERED, worlds.SCATTERED_BURST)
    ]
    return pd.DataFrame(rows)


def _missed_targets(runs: pd.DataFrame) -> list[str]:
    verdicts = verdict_table(runs).set_index(["genome", "case"])
    shares = verdicts.div(verdicts.sum(axis=1), axis=0)
    whole = accuracy_table(runs).query("case == 'all'").set_index("estimate")
    rates = whole.loc[["adjusted_rate", "gain", "loss"]]
    held = {
        "steady genomes are seldom called unsteady": shares.xs(STEADY, level=1)["no"]
        <= _MOST_WRONG,
        "bursts are seldom called steady": shares.xs(BURST, level=1)["yes"] <= _MOST_WRONG,
        "relatives find most bursts": shares.xs(BURST, level=1)["no"].iloc[1:] >= _LEAST_FOUND,
        "the rates are mostly close": rates["close"] >= _LEAST_FOUND * rates["runs"],
        "their intervals cover the truth": rates["covered"] >= _LEAST_COVERED * rates["runs"],
    }
    return [
        f"{RUNS.name} no longer shows that {text}."
        for text, is_so in held.items()
        if not is_so.all()
    ]


def calibrate(quick: bool) -> list[str]:
    """Run and store everything, or repeat one run and hold its verdicts against the stored ones."""
    runs = worlds.planned_runs()[: 1 if quick else None]
    if quick and not alisim.is_installed():
        log.info("AliSim is missing, so the stored rates are only held against their targets.")
        return _missed_targets(pd.read_csv(RUNS))
    log.info("Calibrating the rates on %d sets of genomes from AliSim.", len(runs))
    verdicts = ["seed", "lone_steady", "adjusted_steady"]
    stored, problems = store_or_check(measure, runs, RUNS, quick, verdicts)
    for table in (accuracy_table(stored), verdict_table(stored)):
        print(table.round(3).to_string(index=False))
    return problems + _missed_targets(stored)
