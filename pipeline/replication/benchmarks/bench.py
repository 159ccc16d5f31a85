"""`nox -s bench`: paradrift as a whole beside other aligners, one after another on equal threads."""

import json
import logging
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import psutil

from paradrift.align.diamond import write_fasta
from paradrift.align.install import find_diamond
from paradrift.align.plan import FIELDS, MASKING, SCORING
from paradrift.align.searcher import read_hit_table
from paradrift.dating import history_results
from paradrift.errors import ParadriftError
from paradrift.inputs.proteome import read_proteome
from paradrift.inputs.records import Proteome
from paradrift.inputs.sources import find_sources
from paradrift.options import DATABASE_NAME, usable_cores
from paradrift.plots.history import draw_history
from paradrift.plots.style import house_style, panels, render
from paradrift.sites import gene_sequences, measure_sites
from paradrift.store.database import Connection, connect, frame
from paradrift.store.fetch import fetch_proteome
from replication import paths
from replication.benchmarks import low_complexity
from replication.datasets import other_aligners, snapshot
from replication.datasets.align import paralog_pairs_of
from replication.datasets.downloads import obtain
from replication.datasets.files import write_csv
from replication.datasets.genomes import genomes

log = logging.getLogger(__name__)
THREADS = usable_cores()
_PARADRIFT = [sys.executable, "-m", "paradrift"]
_PAIRS = "select gene_a, gene_b, identity from paralog_pairs"
Row = dict[str, Any]


def timed(*commands: list[str]) -> Row:
    """Wall and CPU seconds, and the peak of the memory of all the processes together."""
    before, started, peak = psutil.Process().cpu_times(), time.perf_counter(), 0
    for command in commands:
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            try:
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            except psutil.Error:
                continue  # one has just ended
            time.sleep(min(0.25, 0.01 + (time.perf_counter() - started) / 200))
        if process.returncode:
            raise ParadriftError(f"This failed: {' '.join(command)}")
    after = psutil.Process().cpu_times()
    cpu = (
        after.children_user + after.children_system - before.children_user - before.children_system
    )
    return {"wall_s": time.perf_counter() - started, "CPU_s": cpu, "peak_MB": peak // 10**6}


def _analyze(file: Path, folder: Path, *flags: str) -> Row:
    return timed(
        [*_PARADRIFT, "analyze", str(file), "--out", str(folder), "--threads", str(THREADS), *flags]
    )


def _bare_diamond(fasta: Path, out: Path, threads: int) -> list[list[str]]:
    files = ["-q", str(fasta), "-d", str(fasta), "-o", str(out), "-p", str(threads)]
    search = ["blastp", "--very-sensitive", *SCORING, *MASKING, "-k0", "--evalue", "1e-10"]
    return [[str(find_diamond().path), *search, *files, "--outfmt", "6", *FIELDS]]


_RIVALS: dict[str, Callable[[Path, Path, int], list[list[str]]]] = {
    "bare DIAMOND": _bare_diamond,
    "BLASTP": other_aligners.blastp_commands,
    "MMseqs2": other_aligners.mmseqs_commands,
}


def _share_found(ours: pd.DataFrame, theirs: pd.DataFrame) -> float:
    return len(theirs.merge(ours, on=["gene_a", "gene_b"])) / len(theirs)


def _dating(connection: Connection, proteome: Proteome) -> Row:
    """Realigning, fitting and plotting, in this process."""
    stored = fetch_proteome(connection, proteome.name)
    import_module("statsmodels.regression.linear_model")  # the histogram's fits need it anyway
    started = time.perf_counter(), time.process_time()
    sites = measure_sites(stored.paralogy, gene_sequences(proteome, stored.gene_ids))
    _, tables = history_results(replace(stored, sites=sites))
    with house_style():
        figure, (axes,) = panels(6, 3)
        draw_history(axes, tables["history"])
        render(figure, "svg")
    return {"wall_s": time.perf_counter() - started[0], "CPU_s": time.process_time() - started[1]}


def _side_by_side(name: str, rivals: tuple[str, ...], folder: Path) -> Iterator[Row]:
    file = obtain(genomes()[name].file)
    proteome = read_proteome(find_sources(file)[0])
    own = _analyze(file, folder)
    yield {"program": "paradrift", **own}
    with connect(folder / DATABASE_NAME) as connection:
        ours = frame(connection, _PAIRS)
        yield {"program": "of it, the clock and the history", **_dating(connection, proteome)}
    if name == "human":
        yield {"program": "paradrift, new cutoff", **_analyze(file, folder, "--evalue", "1e-30")}
    fasta, out = folder / "clean.faa", folder / "hits.tsv"
    write_fasta(list(proteome.sequences(all_isoforms=True).items()), fasta)
    for rival in rivals:
        row = timed(*_RIVALS[rival](fasta, out, THREADS))
        theirs = paralog_pairs_of(proteome, read_hit_table(out.read_bytes()))
        yield {
            "program": rival,
            **row,
            "paradrift's_time_over_it": own["wall_s"] / row["wall_s"],
            "its_pairs_found_%": f"{100 * _share_found(ours, theirs):.2f}",
            "from_30%_identity": f"{100 * _share_found(ours, theirs.query('identity >= 0.3')):.2f}",
        }
        if name.startswith("Plasmodium"):
            write_csv(
                low_complexity.judge_pairs(proteome, theirs, ours, folder), low_complexity.TABLE
            )


def _maize(folder: Path) -> Iterator[Row]:
    yield {"program": "paradrift", **_analyze(obtain("plants/Zea_mays.faa.gz"), folder)}


def _help(folder: Path) -> Iterator[Row]:
    yield {"program": "paradrift --help", **timed([*_PARADRIFT, "--help"])}


def _scale(folder: Path) -> Iterator[Row]:
    """Human's hits, and ten disjoint copies of them, between made-up sequences of the same lengths."""
    human, rng = snapshot.read("human"), np.random.default_rng(0)
    letters = np.frombuffer(b"ACDEFGHIKLMNPQRSTVWY", dtype=np.uint8)
    for copies in (1, 10):
        fasta, hits = folder / f"{copies}.faa", folder / f"{copies}.tsv"
        lengths = np.tile(human.proteins["length"], copies)
        write_fasta(
            [(n, rng.choice(letters, size).tobytes().decode()) for n, size in enumerate(lengths)],
            fasta,
        )
        hits.write_text("\t".join(FIELDS) + "\n")
        for copy in range(copies):
            shifted = human.hits.copy()
            shifted[["query_id", "subject_id"]] += copy * len(human.proteins)
            shifted.to_csv(hits, sep="\t", header=False, index=False, mode="a")
        program = f"paradrift, {copies} × human's hits (simulated)"
        yield {"program": program, **_analyze(fasta, folder / str(copies), "--hits", str(hits))}


_CASES: dict[str, Callable[[Path], Iterator[Row]]] = {
    "ecoli": partial(_side_by_side, "ecoli", ("bare DIAMOND",)),
    "yeast": partial(_side_by_side, "yeast", tuple(_RIVALS)),
    "worm": partial(_side_by_side, "worm", ("bare DIAMOND",)),
    "human": partial(_side_by_side, "human", ("bare DIAMOND",)),
    "plasmodium": partial(_side_by_side, "Plasmodium_falciparum_3D7", ("bare DIAMOND",)),
    "maize": _maize,
    "help": _help,
    "scale": _scale,
}


def bench(cases: list[str]) -> None:
    if unknown := set(cases) - _CASES.keys():
        raise ParadriftError(f"No case is named {min(unknown)}. Choose from: {', '.join(_CASES)}.")
    machine = f"{THREADS} cores ({_processor()}), DIAMOND {find_diamond().version}"
    for case in cases or _CASES:
        rows = []
        with tempfile.TemporaryDirectory() as folder:
            for row in _CASES[case](Path(folder)):
                rows.append({"case": case, **row, "machine": machine})
                log.info("%s", json.dumps(rows[-1]))
        write_csv(pd.DataFrame(rows), paths.BENCH / "times" / f"{case}.csv")
    log.info("Run nox -s figures to put these in docs/performance.md.")


def _processor() -> str:
    described = Path("/proc/cpuinfo")
    lines = described.read_text().splitlines() if described.exists() else []
    names = [line.partition(": ")[2] for line in lines if line.startswith("model name")]
    return names[0] if names else platform.machine()
