"""The yeasts' orthologs against the Yeast Gene Order Browser's pillars, with the time they take."""

import gzip
import logging
import shutil
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from paradrift._core.store.database import connect, frame
from paradrift.options import DATABASE_NAME
from replication import paths
from replication.benchmarks import relatives
from replication.benchmarks.relatives import FOUR, gather_files, time_compare
from replication.benchmarks.timing import THREADS, Row, timed
from replication.datasets.downloads import obtain
from replication.datasets.files import write_csv

log = logging.getLogger(__name__)
PEER = "orthofinder"
FOUR_SCORES, ALL_SCORES = (paths.BENCH / f"orthologs_{n}_yeasts.csv" for n in (4, 14))
GROWTH = paths.BENCH / "compare_growth.csv"
_COLUMNS = ["proteome_a", "gene_a", "proteome_b", "gene_b"]
_MANY = 100


def four_yeasts(folder: Path) -> Iterator[Row]:
    inputs = _yeast_folder(folder / "four", FOUR)
    ours = time_compare(inputs, folder / "out")
    yield {"program": "paradrift compare", **ours}
    if not shutil.which(PEER):
        log.warning("%s is not on PATH, so the stored scores stay.", PEER)
        return
    plain, bare = folder / "plain", folder / "bare"
    for one in (plain, bare):
        one.mkdir()
    for name in FOUR:
        text = gzip.decompress((inputs / f"{name}.faa.gz").read_bytes()).decode()
        (plain / f"{name}.faa").write_text(text)
        (bare / f"{name}.faa").write_text(
            "".join(f"{line.split()[0]}\n" for line in text.splitlines())
        )
    threads = ("-t", str(THREADS), "-a", str(THREADS))
    theirs = timed([PEER, "-f", str(plain), "-o", str(folder / "peer"), *threads])
    yield {
        "program": "OrthoFinder",
        **theirs,
        "paradrift's_time_over_it": ours["wall_s"] / theirs["wall_s"],
    }
    time_compare(bare, folder / "bare.out")
    found = {
        "paradrift": _stored_orthologs(folder / "out"),
        "paradrift, without gene order": _stored_orthologs(folder / "bare.out"),
        "OrthoFinder": _peers_orthologs(folder / "peer"),
    }
    rows = [{"program": name, **row} for name, pairs in found.items() for row in score(pairs)]
    write_csv(pd.DataFrame(rows), FOUR_SCORES)


def all_yeasts(folder: Path) -> Iterator[Row]:
    """Each size from nothing, and then the largest again with all its searches stored."""
    names = [*FOUR, *sorted(relatives.yeasts().keys() - set(FOUR))]
    times = {}
    for size in (len(FOUR), len(names)):
        inputs, out = _yeast_folder(folder / str(size), names[:size]), folder / f"{size}.out"
        times[size] = time_compare(inputs, out)
        yield {"program": f"paradrift compare, {size} yeasts", **times[size]}
    again = time_compare(inputs, out)
    yield {"program": f"the {size} again, with nothing to search", **again}
    write_csv(_growth(pd.DataFrame(times).T, again), GROWTH)
    store_scores(out)


def store_scores(out: Path) -> None:
    relatives.store_yeast_checks(relatives.found_in(out))
    found = _stored_orthologs(out)
    rows = [{"species": "all 14", **row} for row in score(found)]
    unseen = found[~found["proteome_a"].isin(FOUR) & ~found["proteome_b"].isin(FOUR)]
    rows += [{"species": "the 10 held out", **row} for row in score(unseen)]
    write_csv(pd.DataFrame(rows), ALL_SCORES)


def _growth(times: pd.DataFrame, again: Row) -> pd.DataFrame:
    """Two sizes fix the cost of a genome and of a pair. Memory is taken to grow with the pairs."""
    sizes = np.array([*times.index, _MANY])
    pairs = sizes * (sizes - 1) // 2
    work = np.column_stack([sizes, pairs])
    cpu = work @ np.linalg.solve(work[:2], times["CPU_s"])
    memory = np.polyval(np.polyfit(pairs[:2], times["peak_MB"], 1), pairs)
    return pd.DataFrame(
        {
            "yeasts": sizes,
            "pairs": pairs,
            "CPU_hours": cpu / 3_600,
            "peak_GB": memory / 1_000,
            "minutes_after_the_searches": [np.nan, *(again["wall_s"] / 60 * pairs[1:] / pairs[1])],
            "from": ["a run", "a run", "extrapolation"],
        }
    )


def score(found: pd.DataFrame) -> Iterator[Row]:
    """The truth is every two genes of a pillar, which cannot judge two doubled species."""
    pillars = pd.read_csv(obtain("relatives/yeast_pillars.tsv.gz"), sep="\t", usecols=range(3))
    pillars = pillars.rename(columns={"species": "proteome"})
    pillars = pillars[pillars["proteome"].isin({*found["proteome_a"], *found["proteome_b"]})]
    true = pillars.merge(pillars, on="pillar", suffixes=("_a", "_b")).query(
        "proteome_a < proteome_b"
    )
    both = true[_COLUMNS].merge(found, how="outer", indicator="known")
    doubled = both[["proteome_a", "proteome_b"]].isin(relatives.doubled_yeasts()).sum(axis=1)
    for count, kind in ((1, "a doubled and an undoubled species"), (0, "two undoubled species")):
        known = both.loc[doubled == count, "known"].value_counts()
        yield {
            "pairs_of": kind,
            "precision": known["both"] / (known["both"] + known["right_only"]),
            "recall": known["both"] / (known["both"] + known["left_only"]),
        }


def _yeast_folder(folder: Path, names: Iterable[str]) -> Path:
    return gather_files(folder, {f"{name}.faa.gz": relatives.yeasts()[name] for name in names})


def _stored_orthologs(out: Path) -> pd.DataFrame:
    with connect(out / DATABASE_NAME) as connection:
        return frame(connection, f"select {', '.join(_COLUMNS)} from orthologs")


def _peers_orthologs(folder: Path) -> pd.DataFrame:
    rows = []
    for file in folder.glob("*/Orthologues/*/*__v__*.tsv"):
        first, second = file.stem.split("__v__")
        for _, ours, theirs in pd.read_csv(file, sep="\t").to_numpy() if first < second else []:
            rows += [
                (first, a, second, b) for a, b in product(ours.split(", "), theirs.split(", "))
            ]
    return pd.DataFrame(rows, columns=_COLUMNS).drop_duplicates()
