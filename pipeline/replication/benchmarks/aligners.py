"""The whole of `analyze` beside the searches of other programs."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path

import pandas as pd

from paradrift._core.align.diamond import write_fasta
from paradrift._core.align.install import find_diamond
from paradrift._core.align.plan import FIELDS, MASKING, SCORING
from paradrift._core.align.searcher import read_hit_table
from paradrift._core.inputs.proteome import read_proteome
from paradrift._core.inputs.records import Proteome
from paradrift._core.inputs.sources import find_sources
from paradrift._core.plots.history import draw_history
from paradrift._core.plots.style import house_style, panels, render
from paradrift._core.steps.history_tables import history_results
from paradrift._core.steps.site_counts import gene_sequences, measure_sites
from paradrift._core.store.database import Connection, connect, frame
from paradrift._core.store.fetch import fetch_proteome
from paradrift.options import DATABASE_NAME
from replication.benchmarks import low_complexity
from replication.benchmarks.many_genomes import copy_bacteria
from replication.benchmarks.timing import ROUNDS, THREADS, Row, in_turns, time_analyze, timed
from replication.datasets import other_aligners
from replication.datasets.align import paralog_pairs_of
from replication.datasets.downloads import obtain
from replication.datasets.files import write_csv
from replication.datasets.genomes import genomes

_PAIRS = "select gene_a, gene_b, identity from paralog_pairs"
BARE = "bare DIAMOND"
_RATIO = "paradrift's_time_over_it"


def _bare_diamond(fasta: Path, out: Path, threads: int) -> list[list[str]]:
    files = ["-q", str(fasta), "-d", str(fasta), "-o", str(out), "-p", str(threads)]
    search = ["blastp", "--very-sensitive", *SCORING, *MASKING, "-k0", "--evalue", "1e-10"]
    return [[str(find_diamond().path), *search, *files, "--outfmt", "6", *FIELDS]]


_RIVALS: dict[str, Callable[[Path, Path, int], list[list[str]]]] = {
    BARE: _bare_diamond,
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


def _rival(name: str, fasta: Path, turn: int = 0) -> Row:
    return timed(*_RIVALS[name](fasta, fasta.with_suffix(".tsv"), THREADS))


def _clean_fasta(proteome: Proteome, folder: Path) -> Path:
    fasta = folder / f"{proteome.name}.faa"
    write_fasta(list(proteome.sequences(all_isoforms=True).items()), fasta)
    return fasta


def side_by_side(name: str, others: tuple[str, ...], folder: Path) -> Iterator[Row]:
    """The `others` are so much slower that they run once."""
    file = obtain(genomes()[name].file)
    proteome = read_proteome(find_sources(file)[0])
    fasta, out = _clean_fasta(proteome, folder), folder / "0"
    own, bare = in_turns(
        lambda turn: time_analyze(file, folder / str(turn)),
        partial(_rival, BARE, fasta),
        rounds=1 if name.startswith("Plasmodium") else ROUNDS,
    )
    yield {"program": "paradrift", **own}
    with connect(out / DATABASE_NAME) as connection:
        ours = frame(connection, _PAIRS)
        yield {"program": "of it, the clock and the history", **_dating(connection, proteome)}
    if name == "human":
        yield {"program": "paradrift, new cutoff", **time_analyze(file, out, "--evalue", "1e-30")}
    for rival in (BARE, *others):
        row = bare if rival == BARE else _rival(rival, fasta)
        theirs = paralog_pairs_of(proteome, read_hit_table(fasta.with_suffix(".tsv").read_bytes()))
        yield {
            "program": rival,
            **row,
            _RATIO: own["wall_s"] / row["wall_s"],
            "its_pairs_found_%": f"{100 * _share_found(ours, theirs):.2f}",
            "from_30%_identity": f"{100 * _share_found(ours, theirs.query('identity >= 0.3')):.2f}",
        }
        if name.startswith("Plasmodium"):
            write_csv(
                low_complexity.judge_pairs(proteome, theirs, ours, folder), low_complexity.TABLE
            )


def folder_of_bacteria(folder: Path) -> Iterator[Row]:
    inputs = copy_bacteria(folder)
    fastas = [_clean_fasta(read_proteome(source), folder) for source in find_sources(inputs)]
    searches = [one for fasta in fastas for one in _bare_diamond(fasta, folder / "hits", THREADS)]
    own, bare = in_turns(
        lambda turn: time_analyze(inputs, folder / str(turn)), lambda _: timed(*searches)
    )
    yield {"program": f"paradrift, {len(fastas)} bacteria", **own}
    yield {"program": BARE, **bare, _RATIO: own["wall_s"] / bare["wall_s"]}
