"""The one path from a proteome to its results: read, align, load, fit, report."""

import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from paradrift._core.inputs.files.text import printable
from paradrift._core.inputs.sources import Source, find_sources
from paradrift._core.run.scheduling import Progress, Run
from paradrift._core.store.database import connect
from paradrift._core.store.folder_lock import require_locks
from paradrift.errors import ParadriftError
from paradrift.options import DEFAULT_OUT, GeneSource, Options, Settings

if TYPE_CHECKING:  # the model's libraries load while DIAMOND runs
    from paradrift.results import Result, Summary

__all__ = ["PathLike", "Progress", "analyze", "analyze_all"]
PathLike = str | os.PathLike[str]


def analyze(
    path: PathLike,
    out: PathLike = DEFAULT_OUT,
    *,
    hits: PathLike | None = None,
    gff: PathLike | None = None,
    gene_map: PathLike | None = None,
    gene_pattern: str | None = None,
    all_isoforms: bool = False,
    exclude: PathLike | None = None,
    ohnologs: PathLike | None = None,
    evalue: float = Settings.max_evalue,
    min_coverage: float = Settings.min_coverage,
    bin_width: float = Settings.bin_width,
    seed: int = Settings.seed,
    threads: int | None = None,
    scheduler: str | None = None,
    complete_search: bool = False,
    allow_huge_families: bool = False,
    positions: PathLike | None = None,
    cds: PathLike | None = None,
    genetic_code: int | None = None,
    primary_only: bool = False,
    ks_rate: float | None = None,
) -> "Result":
    """Analyse one proteome as `paradrift analyze` does; the arguments are its flags.

    Raises `ParadriftError` for anything that the user can mend.
    """
    options = Options(
        Path(out),
        Settings(evalue, min_coverage, bin_width, all_isoforms, seed),
        GeneSource(
            _path(gff),
            _path(gene_map),
            gene_pattern,
            _path(positions),
            _path(cds),
            genetic_code,
            primary_only,
        ),
        _path(hits),
        _path(exclude),
        _path(ohnologs),
        threads,
        scheduler,
        complete_search,
        allow_huge_families,
        ks_rate,
    )
    if len(found := find_sources(Path(path))) > 1:
        raise ParadriftError(f"{path} holds {len(found)} proteomes. Call analyze on each.")
    (outcome,) = analyze_all([Path(path)], options)
    if isinstance(outcome, ParadriftError):
        raise outcome
    from paradrift.results import read_result

    with connect(options.database) as connection:
        return read_result(connection, outcome, options.database, options.report)


def analyze_all(
    paths: Sequence[Path], options: Options, progress: Progress = lambda name, done: None
) -> Iterator["Summary | ParadriftError"]:
    """Each proteome's summary as it is stored, or its error. One bad proteome stops no other."""
    require_locks(options.out)
    sources: list[Source] = []
    for path in paths:
        try:
            sources += find_sources(path)
        except ParadriftError as error:
            yield error
    if len(sources) > 1 and (options.hits or options.genes.gff or options.genes.cds):
        raise ParadriftError(
            "--hits, --gff and --cds belong to one proteome. Run each on its own, or name a folder "
            "in which each annotation is named like its sequences."
        )
    try:
        with ExitStack() as stack:
            yield from Run(sources, options, progress, stack).outcomes()
    except (OSError, duckdb.OperationalError, duckdb.FatalException) as error:
        remedy = "Choose" if isinstance(error, PermissionError) else "Free some space or choose"
        raise ParadriftError(
            f"Cannot write to {printable(options.out)}: {getattr(error, 'strerror', None) or error}. "
            f"{remedy} another --out. Finished proteomes and alignments are kept."
        ) from error


def _path(path: PathLike | None) -> Path | None:
    return None if path is None else Path(path)
