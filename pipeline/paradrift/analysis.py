"""The one path from a proteome to its results: read, align, load, fit, report."""

import logging
import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from pathlib import Path

import duckdb
import pandas as pd

from paradrift.align.crowding import MAX_NEAR_IDENTICAL, crowded_proteins
from paradrift.align.plan import Search, fingerprint
from paradrift.align.searcher import RunningSearch, Searcher
from paradrift.diagnostics import warn_about_cutoff, warn_about_input, warn_about_pairs
from paradrift.errors import ParadriftError, a_few, counted
from paradrift.fitting import compute_results, ohnolog_histograms, store_results
from paradrift.inputs.hits import read_hits
from paradrift.inputs.proteome import read_proteome
from paradrift.inputs.records import Proteome, SearchRecord
from paradrift.inputs.sources import Source, find_sources
from paradrift.inputs.tables import read_gene_list, read_ohnologs
from paradrift.inputs.text import printable
from paradrift.options import DEFAULT_OUT, GeneSource, Options, Settings, usable_cores
from paradrift.results import Result, Summary, read_result, read_summary
from paradrift.sites import gene_sequences, measure_sites
from paradrift.store.database import connect, rows, transaction
from paradrift.store.fetch import fetch_proteome, find_search
from paradrift.store.load import ProteomeRecord, insert, load_proteome, protein_table
from paradrift.store.lock import hold_folder
from paradrift.store.sites import site_tables

log = logging.getLogger(__name__)
PathLike = str | os.PathLike[str]
Progress = Callable[[str, float], None]
_USERS_HITS = "a table of hits"
_MAX_WAITING = 512
# They take a second, and are not needed until DIAMOND has finished.
_SLOW_IMPORTS = ("statsmodels.regression.linear_model", "paradrift.report.html", "Bio.Align")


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
) -> Result:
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
    )
    if len(found := find_sources(Path(path))) > 1:
        raise ParadriftError(f"{path} holds {len(found)} proteomes. Call analyze on each.")
    (outcome,) = analyze_all([Path(path)], options)
    if isinstance(outcome, ParadriftError):
        raise outcome
    with connect(options.database) as connection:
        return read_result(connection, outcome, options.database, options.report)


def analyze_all(
    paths: Sequence[Path], options: Options, progress: Progress = lambda name, done: None
) -> Iterator[Summary | ParadriftError]:
    """Each proteome's summary as it is stored, or its error. One bad proteome stops no other."""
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
            yield from _Run(options, progress, stack).through(sources)
    except (OSError, duckdb.OperationalError, duckdb.FatalException) as error:
        remedy = "Choose" if isinstance(error, PermissionError) else "Free some space or choose"
        raise ParadriftError(
            f"Cannot write to {printable(options.out)}: {getattr(error, 'strerror', None) or error}. "
            f"{remedy} another --out. Finished proteomes and alignments are kept."
        ) from error


@dataclass
class _Job:
    proteome: Proteome
    settings: Settings
    excluded: set[int]
    ohnologs: list[tuple[int, int, int]] | None
    hits: RunningSearch | tuple[SearchRecord, pd.DataFrame]


class _Run:
    """Reads ahead while earlier proteomes align, and is the database's one writer."""

    def __init__(self, options: Options, progress: Progress, stack: ExitStack) -> None:
        self._options, self._progress, self._stack = options, progress, stack
        self._threads = options.threads or usable_cores()
        self._searcher: Searcher | None = None

    def through(self, sources: list[Source]) -> Iterator[Summary | ParadriftError]:
        unread, stored = deque(sources), []
        jobs: deque[_Job] = deque()
        while unread or jobs:
            try:
                if unread and not self._has_enough(jobs):
                    jobs.append(self._start(unread.popleft(), len(sources)))
                    continue
                summary = self._finish(jobs.popleft())
            except ParadriftError as error:
                yield error
            else:
                stored.append(summary.proteome)
                yield summary
        if stored:
            from paradrift.report.html import write_report

            with connect(self._options.database, threads=self._threads) as connection:
                write_report(connection, stored, self._options.report)

    def _has_enough(self, jobs: deque[_Job]) -> bool:
        if not jobs:
            return False
        first = jobs[0].hits
        is_ready = not isinstance(first, RunningSearch) or first.is_done
        return is_ready or self._open().is_busy or len(jobs) >= _MAX_WAITING

    def _open(self) -> Searcher:
        """Take the output folder, but only once some input has proved readable."""
        if self._searcher is None:
            out = self._options.out
            self._stack.enter_context(hold_folder(out))
            self._searcher = self._stack.enter_context(
                Searcher(out / ".unfinished", self._threads, self._options.scheduler)
            )
        return self._searcher

    def _start(self, source: Source, peers: int) -> _Job:
        options = self._options
        proteome = read_proteome(source, options.genes)
        warnings = proteome.warnings
        log.info(
            "%s: %s of %s, by %s.",
            proteome.name,
            counted(len(proteome.proteins), "protein"),
            counted(len(proteome.longest), "gene"),
            proteome.gene_rule,
        )
        for sentence in proteome.reading:
            log.info("%s: %s", proteome.name, sentence)
        excluded = read_gene_list(options.exclude, proteome, warnings) if options.exclude else set()
        ohnologs = read_ohnologs(options.ohnologs, proteome, warnings) if options.ohnologs else None
        hits = self._hits_from_user(proteome) or self._stored_hits(proteome)
        # The user's search may have used any isoform, so all of them count.
        is_users = hits is not None and hits[0].aligner == _USERS_HITS
        settings = replace(options.settings, all_isoforms=options.settings.all_isoforms or is_users)
        return _Job(
            proteome, settings, excluded, ohnologs, hits or self._align(source, proteome, peers)
        )

    def _hits_from_user(self, proteome: Proteome) -> tuple[SearchRecord, pd.DataFrame] | None:
        if not (path := self._options.hits):
            return None
        max_evalue = self._options.settings.max_evalue
        hits = read_hits(path, proteome, max_evalue, proteome.warnings)
        record = SearchRecord(
            aligner=_USERS_HITS,
            version=None,
            command=f"--hits {printable(path.name)}",
            max_evalue=max(max_evalue, hits["evalue"].max()),
            min_coverage=0.0,
            omitted=None,
            fingerprint=fingerprint(proteome.sequences(self._options.settings.all_isoforms)),
        )
        return record, hits

    def _stored_hits(self, proteome: Proteome) -> tuple[SearchRecord, pd.DataFrame] | None:
        options = self._options
        self._open()
        if not options.database.exists():
            return None
        searched = fingerprint(proteome.sequences(options.settings.all_isoforms))
        with connect(options.database, threads=self._threads) as connection:
            found = find_search(
                connection, proteome.name, searched, options.settings, options.complete_search
            )
        if found:
            log.info("%s: reusing the stored hits, which cover these settings.", proteome.name)
            if found[0].aligner == _USERS_HITS:
                proteome.warnings.append(
                    f"The hits are those stored by {found[0].command}. To align with DIAMOND "
                    "instead, choose another --out."
                )
        return found

    def _align(self, source: Source, proteome: Proteome, peers: int) -> RunningSearch:
        options = self._options
        sequences = proteome.sequences(options.settings.all_isoforms)
        crowded = [] if options.allow_huge_families else crowded_proteins(sequences)
        if len(crowded) > MAX_NEAR_IDENTICAL:
            raise source.file.error(
                f"{len(crowded):,} proteins are near-identical copies in one or a few families "
                f"({a_few(proteome.proteins[index].name for index in crowded)}). Their millions of "
                "pairs would take hours to align and would swamp the histogram. Remove them from "
                "the file, or add --allow-huge-families."
            )
        search = Search.serving(options.settings, options.complete_search)
        return self._open().start(sequences, search, peers)

    def _finish(self, job: _Job) -> Summary:
        if not isinstance(job.hits, RunningSearch):
            return self._store(job, *job.hits)
        for module in _SLOW_IMPORTS:
            import_module(module)
        try:
            hits = job.hits.hits(partial(self._progress, job.proteome.name))
        except ParadriftError as error:
            raise ParadriftError(f"{job.proteome.source}: {error}") from error
        summary = self._store(job, job.hits.record, hits)
        job.hits.discard()
        return summary

    def _store(self, job: _Job, search: SearchRecord, hits: pd.DataFrame) -> Summary:
        proteome = job.proteome
        self._open()
        with connect(self._options.database, write=True, threads=self._threads) as connection:
            with transaction(connection):
                taken = rows(connection, "select proteome, checksum from proteomes")
                _settle_name(proteome, {row["proteome"]: row["checksum"] for row in taken})
                proteins = protein_table(proteome, job.excluded)
                load_proteome(
                    connection, ProteomeRecord.of(proteome), proteins, search, hits, job.settings
                )
                stored = fetch_proteome(connection, proteome.name)
                sites = measure_sites(stored.paralogy, gene_sequences(proteome, stored.gene_ids))
                for table, counts in site_tables(sites, stored.gene_ids).items():
                    insert(connection, table, stored.proteome_id, counts)
                tables = compute_results(replace(stored, sites=sites))
                if job.ohnologs is not None:
                    tables["ohnolog_histograms"] = ohnolog_histograms(stored, job.ohnologs)
                store_results(connection, stored, tables)
                warnings = [
                    *proteome.warnings,
                    *warn_about_input(proteome, job.excluded),
                    *warn_about_cutoff(job.settings.max_evalue, stored.paralogy.genes),
                    *warn_about_pairs(connection, stored.proteome_id, len(stored.paralogy.pairs)),
                ]
                if dropped := len(proteome.longest) - stored.paralogy.genes:
                    warnings.append(
                        f"Left out {counted(dropped, 'gene')}: the {len(job.excluded):,} in "
                        "--exclude, and their paralogs."
                    )
                for table, column, sentences in (
                    ("warnings", "warning", warnings),
                    ("reading_notes", "reading", proteome.reading),
                ):
                    said = pd.DataFrame({"proteome": proteome.name, column: sentences})
                    insert(connection, table, stored.proteome_id, said)
            return read_summary(connection, proteome.name)


def _settle_name(proteome: Proteome, checksums: dict[str, str]) -> None:
    """The same proteins replace their earlier results. Other proteins get another name."""
    wanted, number = proteome.name, 1
    while checksums.get(proteome.name, proteome.checksum) != proteome.checksum:
        number += 1
        proteome.name = f"{wanted}-{number}"
    if number > 1:
        proteome.warnings.append(
            f"The database has other proteins under the name {wanted}. They are kept, and this "
            f"proteome is named {proteome.name}."
        )


def _path(path: PathLike | None) -> Path | None:
    return None if path is None else Path(path)
