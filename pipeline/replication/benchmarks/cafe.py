"""CAFE 5 on the files that `paradrift export` writes, beside our own rates."""

import logging
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from paradrift._core.report.comparison.files import comparison_files
from paradrift._core.store.comparisons import read_comparison
from paradrift._core.store.database import connect, rows
from paradrift.errors import ParadriftError
from paradrift.options import DATABASE_NAME
from replication import paths
from replication.benchmarks.timing import THREADS, Row, timed
from replication.calibration import rates
from replication.calibration.outside import worlds
from replication.datasets.files import write_csv

log = logging.getLogger(__name__)
PROGRAM, TABLE = "cafe5", paths.BENCH / "cafe.csv"
_CAFE_ROOT = 100  # the age of the root in the exported tree


def compare(folder: Path) -> Iterator[Row]:
    """On the first calibration run of three cases, and on the yeasts of the paper's database."""
    if not shutil.which(PROGRAM):
        log.warning("%s is not on PATH, so its stored rates stay.", PROGRAM)
        return
    if not paths.DATABASE.exists():
        raise ParadriftError("The yeasts come from the paper's database. Run nox -s figures first.")
    found = []
    for case in (worlds.STEADY, worlds.GROWING, worlds.SHRINKING):
        run = next(one for one in worlds.planned_runs() if one.case == case)
        world, _ = worlds.draw(run).world, rates.compare(run)
        truth = {"true_gain": world.turnover, "true_loss": world.turnover * world.loss_ratio}
        beside = _beside(rates.folder_of(run) / DATABASE_NAME, "A", folder / str(run.seed))
        found.append({"genomes": f"simulated: {case}", **truth, **beside})
    yeasts = _beside(paths.DATABASE, "Saccharomyces_cerevisiae", folder / "yeasts")
    write_csv(pd.DataFrame([*found, {"genomes": "14 yeasts", **yeasts}]), TABLE)
    yield from ()


def _beside(database: Path, member: str, folder: Path) -> Row:
    folder.mkdir()
    with connect(database) as connection:
        (branch,) = rows(connection, "from branches where proteome = ?", member)
        ours = read_comparison(connection, branch["comparison"], with_genomes=False)
        files = comparison_files(connection, branch["comparison"], set())
        for name in ("cafe_counts.tsv", "cafe_tree.nwk"):
            (folder / name).write_text(files[name]())
    inputs = ("-i", str(folder / "cafe_counts.tsv"), "-t", str(folder / "cafe_tree.nwk"))
    took = timed([PROGRAM, *inputs, "-c", str(THREADS), "-o", str(folder / "out")])
    (rate,) = re.findall(r"Lambda: (\S+)", (folder / "out" / "Base_results.txt").read_text())
    return {
        "gain": ours.rates.gain.value,
        "loss": ours.rates.loss.value,
        "CAFE's_one_rate": float(rate) * _CAFE_ROOT / ours.branches[-1].age,
        "CAFE's_CPU_s": round(took["CPU_s"]),
    }
