"""The command line. Heavy imports stand inside the commands, so that --help is quick."""

import atexit
import gc
import json
import logging
import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from paradrift import __version__, _simulate_commands
from paradrift._core import flags
from paradrift._core.failures import OUT_OF_MEMORY, CtrlC, is_out_of_memory
from paradrift._core.wording import for_terminal
from paradrift.errors import ParadriftError
from paradrift.options import DATABASE_NAME, DEFAULT_OUT, GeneSource, Options, Settings

__all__ = ["main"]
log = logging.getLogger("paradrift")
app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"
    parquet = "parquet"


class _Picture(StrEnum):
    svg = "svg"
    pdf = "pdf"
    png = "png"


def _print_version(asked: bool) -> None:
    if asked:
        print(f"paradrift {__version__}")
        raise typer.Exit


@app.callback()
def _paradrift(
    version: Annotated[
        bool, Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """How a proteome evolves, read from the identities between its paralogs."""


@app.command()
def analyze(
    proteomes: Annotated[
        list[Path],
        Argument(
            metavar="PROTEOME...",
            help="Proteins, coding sequences, a genome (with --gff), GenBank or EMBL, packed or "
            "not; an archive; a folder; - for stdin.",
        ),
    ],
    out: flags.Out = DEFAULT_OUT,
    as_json: Annotated[bool, Option("--json", help="Print one line of JSON a proteome.")] = False,
    threads: flags.Threads = None,
    scheduler: flags.Scheduler = None,
    hits: Annotated[
        Path | None, flags.file("Use this BLAST, DIAMOND or MMseqs2 table, and do not align.")
    ] = None,
    gff: Annotated[
        Path | None, flags.file("Take genes and their order from this GFF or GTF.")
    ] = None,
    gene_map: flags.GeneMap = None,
    gene_pattern: flags.GenePattern = None,
    all_isoforms: flags.AllIsoforms = False,
    exclude: flags.Exclude = None,
    ohnologs: flags.Ohnologs = None,
    evalue: flags.Evalue = Settings.max_evalue,
    min_coverage: flags.MinCoverage = Settings.min_coverage,
    bin_width: flags.BinWidth = Settings.bin_width,
    seed: flags.Seed = Settings.seed,
    complete_search: flags.CompleteSearch = False,
    allow_huge_families: flags.AllowHugeFamilies = False,
    positions: flags.Positions = None,
    cds: Annotated[
        Path | None, flags.file("The coding sequences of the proteins, as FASTA.")
    ] = None,
    genetic_code: flags.GeneticCode = None,
    primary_only: flags.PrimaryOnly = False,
    details: Annotated[
        bool, Option("--details", help="Also print the estimates that describe the histogram.")
    ] = False,
    ks_rate: flags.KsRate = None,
    haplotypes: flags.Haplotypes = Options.haplotypes,
    annotations: flags.Annotations = None,
) -> None:
    """Align proteomes against themselves, and estimate how they evolve."""
    options = Options(
        out,
        Settings(evalue, min_coverage, bin_width, all_isoforms, seed),
        GeneSource(gff, gene_map, gene_pattern, positions, cds, genetic_code, primary_only),
        hits,
        exclude,
        ohnologs,
        threads,
        scheduler,
        complete_search,
        allow_huge_families,
        ks_rate,
        haplotypes,
        annotations,
    )
    from paradrift._core.report.progress import show_progress
    from paradrift.analysis import analyze_all

    stored = failed = 0
    with show_progress() as progress:
        for outcome in analyze_all(proteomes, options, progress):
            if isinstance(outcome, ParadriftError):
                log.error("Error: %s", outcome)
                failed += 1
                continue
            from paradrift._core.report.terminal import format_summary

            stored += 1
            print(
                json.dumps(outcome.to_json()) if as_json else format_summary(outcome, details),
                flush=True,
            )
            for warning in outcome.warnings:
                log.warning("Warning (%s): %s", outcome.proteome, warning)
    if stored:
        _say_where(options, as_json)
    if failed:
        if failed + stored > 1:
            log.error("%d of %d proteomes failed.", failed, failed + stored)
        raise typer.Exit(1)


@app.command("compare")
def _compare(
    proteomes: Annotated[
        list[Path],
        Argument(
            metavar="PROTEOME...",
            help="A folder of genomes, or several files. Each finds its annotation, coding sequences "
            "or positions beside it, by its name.",
        ),
    ],
    out: flags.Out = DEFAULT_OUT,
    as_json: Annotated[
        bool, Option("--json", help="Print the results as one JSON object.")
    ] = False,
    tree: Annotated[Path | None, flags.file("Use this species tree, in Newick format.")] = None,
    outgroup: Annotated[
        str | None,
        Option(metavar="NAME", help="The genome that branched off first, or several as A,B."),
    ] = None,
    split_age: Annotated[
        str | None,
        Option(
            metavar="A,B=MILLION_YEARS", help="When two of the genomes parted, to date the rest."
        ),
    ] = None,
    threads: flags.Threads = None,
    scheduler: flags.Scheduler = None,
    gene_map: flags.GeneMap = None,
    gene_pattern: flags.GenePattern = None,
    all_isoforms: flags.AllIsoforms = False,
    exclude: flags.Exclude = None,
    ohnologs: flags.Ohnologs = None,
    evalue: flags.Evalue = Settings.max_evalue,
    min_coverage: flags.MinCoverage = Settings.min_coverage,
    bin_width: flags.BinWidth = Settings.bin_width,
    seed: flags.Seed = Settings.seed,
    complete_search: flags.CompleteSearch = False,
    allow_huge_families: flags.AllowHugeFamilies = False,
    positions: flags.Positions = None,
    genetic_code: flags.GeneticCode = None,
    primary_only: flags.PrimaryOnly = False,
    details: Annotated[
        bool, Option("--details", help="Also print every pair, and each genome's own results.")
    ] = False,
    ks_rate: flags.KsRate = None,
    haplotypes: flags.Haplotypes = Options.haplotypes,
    annotations: flags.Annotations = None,
) -> None:
    """Find the orthologs and the tree of several genomes, and place each doubling on it."""
    options = Options(
        out,
        Settings(evalue, min_coverage, bin_width, all_isoforms, seed),
        GeneSource(None, gene_map, gene_pattern, positions, None, genetic_code, primary_only),
        exclude=exclude,
        ohnologs=ohnologs,
        threads=threads,
        scheduler=scheduler,
        complete_search=complete_search,
        allow_huge_families=allow_huge_families,
        ks_rate=ks_rate,
        haplotypes=haplotypes,
        annotations=annotations,
    )
    from paradrift._core.inputs.guidance import Wishes
    from paradrift._core.report.progress import show_progress
    from paradrift._core.run.whole_comparison import run_comparison

    wishes = Wishes.read(tree, outgroup, split_age)
    with show_progress() as progress:
        found, errors = run_comparison(proteomes, options, wishes, progress)
    from paradrift._core.report.comparison.terminal import format_comparison

    print(json.dumps(found.to_json()) if as_json else format_comparison(found, details), flush=True)
    for genome in found.genomes:
        for warning in genome.warnings:
            log.warning("Warning (%s): %s", genome.proteome, warning)
    for warning in found.warnings:
        log.warning("Warning: %s", warning)
    _say_where(options, as_json)
    if errors:
        raise typer.Exit(1)


def _say_where(options: Options, as_json: bool) -> None:
    where = f"Report:   {options.report}\nDatabase: {options.database}"
    print(where, file=sys.stderr if as_json else sys.stdout)


@app.command()
def sql(
    query: Annotated[
        str | None,
        Argument(help="SQL, a file of it, or an example's name. Without one, you get a prompt."),
    ] = None,
    db: flags.Database = DEFAULT_OUT / DATABASE_NAME,
    output: Annotated[Format, Option("--format", help="How to print the result.")] = Format.table,
    variables: Annotated[
        list[str] | None,
        Option("--set", metavar="NAME=VALUE", help="A value for getvariable('NAME')."),
    ] = None,
    examples: Annotated[bool, Option("--examples", help="List the example queries.")] = False,
) -> None:
    """Query the hits and the results. Nothing can be changed."""
    from paradrift._core.queries import shell

    if examples:
        print(shell.list_examples())
    else:
        shell.run(query, _database(db), output, variables or [])


@app.command()
def export(
    folder: Annotated[Path, Argument(metavar="DIR", help="Where the files go.")],
    db: flags.Database = DEFAULT_OUT / DATABASE_NAME,
    figures: Annotated[
        _Picture | None, Option(help="Also write every figure in this format, with its data.")
    ] = None,
) -> None:
    """Write blocks, families, orthogroups and the tree as files for other programs."""
    from paradrift._core.report.export import export_all

    for path in export_all(_database(db), folder, figures):
        print(for_terminal(str(path)))


@app.command("report")
def _report(
    db: flags.Database = DEFAULT_OUT / DATABASE_NAME,
    genomes: Annotated[
        list[str] | None,
        Option(
            "--genome", metavar="NAME", help="Show this genome first and in detail; repeatable."
        ),
    ] = None,
    to: Annotated[
        Path | None, flags.file("Write the page here, and not as report.html beside the database.")
    ] = None,
) -> None:
    """Draw the report again, from the database alone."""
    from paradrift._core.report.html import redraw_report

    print(for_terminal(f"Report: {redraw_report(_database(db), genomes or [], to)}"))


def _database(given: Path) -> Path:
    return given / DATABASE_NAME if given.is_dir() else given


simulate = app.command()(_simulate_commands.simulate)
_simulate_relatives = app.command()(_simulate_commands.simulate_relatives)


class _ToStandardError(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self._warned: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if message in self._warned:  # the results repeat what was said before the search
            return
        if message.startswith("Warning ("):
            self._warned.add(message)
        # Looked up each time, since the progress bar takes the stream over while it shows.
        print(for_terminal(message), file=sys.stderr, flush=True)


def main() -> None:
    """Run the command line on `sys.argv`.

    Raises:
        SystemExit: Always, with 0 for success, 1 for an error, 2 for a wrong command line and
            130 for Ctrl-C.
    """
    # The matrices are small: BLAS threads would only spin on the cores that DIAMOND needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Searching the libraries' objects for garbage would cost a second of a short run.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")
    log.addHandler(_ToStandardError())
    log.setLevel(logging.INFO)
    (ctrl_c := CtrlC()).install()
    try:
        app(prog_name="paradrift")
    except ParadriftError as error:
        log.error("Error: %s", error)
        sys.exit(1)
    except (Exception, KeyboardInterrupt) as error:
        if ctrl_c.was_pressed:
            sys.exit(130)
        if is_out_of_memory(error):
            log.error("Error: %s", OUT_OF_MEMORY)
        elif isinstance(error, OSError):
            log.error("Error: %s: %s.", error.filename or "a file", error.strerror or error)
        else:
            raise
        sys.exit(1)
