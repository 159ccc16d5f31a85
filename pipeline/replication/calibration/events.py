"""The number of whole-genome duplications, their copies and their ages, against the truth.

The rule was developed on seeds under 1,000. Here every setting is drawn anew for each run.
"""

import logging
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from paradrift._core.model.resample import REPLICATES
from paradrift._core.model.wgd.call import Doubling, find_doubling
from paradrift._core.model.wgd.events import Event, date_blocks
from replication import paths
from replication.calibration.polyploids import CLOCK, Polyploid, Round, simulate_order
from replication.calibration.runs import store_or_check

log = logging.getLogger(__name__)
RUNS = paths.CALIBRATION / "events.csv"
# The copies of each round, the youngest first.
HISTORIES = {"none": (), "one": (2,), "two": (2, 2), "triplication": (3,)}
HARDER = {
    "segments only": (),
    "one, and segments": (2,),
    "one, rearranged": (2,),
    "one, uneven regions": (2,),
    "two, close": (2, 2),
    "doubling after triplication": (2, 3),
    "triplication after doubling": (3, 2),
}
# Their families and copies differ in speed as real ones do, and young events have lost little.
LAYERED = {
    "young doubling after doubling": (2, 2),
    "young triplication": (3,),
    "young triplication after doubling": (3, 2),
    "young triplication in two steps": (3,),
    "three doublings": (2, 2, 2),
    "one, real speeds": (2,),
}
_FIRST_SEED = 300_000
_REPEATS, _HARDER_REPEATS = 50, 20
_QUICK_STRIDE = 67


class Run(NamedTuple):
    case: str
    seed: int


def planned_runs(first_seed: int = _FIRST_SEED) -> list[Run]:
    cases = [*list(HISTORIES) * _REPEATS, *list(HARDER) * _HARDER_REPEATS]
    cases += list(LAYERED) * _HARDER_REPEATS
    return [Run(case, seed) for seed, case in enumerate(cases, first_seed)]


def draw(run: Run) -> Polyploid:
    rng = np.random.default_rng([run.seed, 1])

    def between(low: float, high: float) -> float:
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    copies = (HISTORIES | HARDER | LAYERED)[run.case]
    age = between(0.04, 0.2 if len(copies) > 1 else 0.45)
    ratio = between(1.05, 1.4) if run.case == "two, close" else between(1.8, 4)
    rounds = [Round(age * ratio**n, one, between(0.12, 0.45)) for n, one in enumerate(copies)]
    if run.case.startswith("young"):
        age = between(0.02, 0.1)
        older = [Round(between(0.2, 0.5), one, between(0.12, 0.45)) for one in copies[1:]]
        third_older = between(1.2, 2.5) if "two steps" in run.case else 1
        rounds = [Round(age, copies[0], rng.uniform(0.3, 0.95), third_older), *older]
    elif run.case == "three doublings":
        rounds = [Round(age / 2 * 2.2**n, 2, between(0.15, 0.45)) for n in range(3)]
    model = replace(
        Polyploid(int(between(3_000, 10_000)), tuple(rounds)),
        turnover=between(0.05, 0.4),
        breaks=between(0.05, 0.15) / age if "rearranged" in run.case else between(0.005, 0.06),
        family_spread=between(0.25, 0.6),
        region_spread=0.3 if "uneven" in run.case else 0.1,
        segments=int(between(2, 12)) if "segments" in run.case else 0,
    )
    if run.case in LAYERED:
        return replace(model, family_spread=between(0.6, 0.9), gene_spread=between(0.3, 0.5))
    return model


def events_of(doubling: Doubling) -> list[Event]:
    """Dated with the true clock."""
    verdict, blocks = doubling.verdict, doubling.blocks
    assert blocks is not None
    identity, clocks = blocks.pairs.identity, np.tile(CLOCK, (1 + REPLICATES, 1))
    no_ks = np.full(len(identity), np.nan)
    return date_blocks(blocks, identity, no_ks, clocks, verdict.call == "likely", seed=0).events


def measure(run: Run) -> dict[str, Any]:
    model = draw(run)
    doubling = find_doubling(simulate_order(model, run.seed), seed=0)
    events = events_of(doubling)
    row: dict[str, Any] = run._asdict() | {
        "call": doubling.verdict.call,
        "true_copies": _spelt([one.copies for one in model.rounds]),
        "copies": _spelt([one.copies for one in events]),
    }
    if model.rounds and row["copies"] == row["true_copies"]:
        # Two thirds of a triplication's pairs parted when its first copy did.
        age, oldest = events[-1].age, model.rounds[-1]
        row |= {"true_age": oldest.age * oldest.third_older, "age": age.value}
        row |= {"age_low": age.low, "age_high": age.high}
    return row


def _spelt(copies: list[int]) -> str:
    return " ".join(f"x{one}" for one in copies) or "single"


def accuracy_table(runs: pd.DataFrame) -> pd.DataFrame:
    """Ages are those of the oldest event, in the runs whose events are right."""
    scored = runs.assign(
        likely=runs["call"] == "likely",
        unlikely=runs["call"] == "unlikely",
        right=runs["copies"] == runs["true_copies"],
        error=runs["age"] / runs["true_age"] - 1,
        holds=runs["true_age"].between(runs["age_low"], runs["age_high"]).where(runs["age"] > 0),
    ).astype({"holds": float})
    return scored.groupby("case", sort=False, as_index=False).agg(
        runs=("seed", "size"),
        likely=("likely", "sum"),
        unlikely=("unlikely", "sum"),
        right=("right", "sum"),
        age_bias=("error", "median"),
        age_coverage=("holds", "mean"),
    )


def calibrate(quick: bool) -> list[str]:
    """Run and store everything, or repeat a part and hold it against the stored table."""
    runs = planned_runs()[:: _QUICK_STRIDE if quick else 1]
    log.info("Calibrating the events on %d simulated genomes.", len(runs))
    stored, problems = store_or_check(measure, runs, RUNS, quick)
    print(accuracy_table(stored).round(3).to_string(index=False))
    return problems
