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

from paradrift import __version__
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


def _file(help_text: str) -> object:
    return Option(metavar="FILE", help=help_text)


def _number(help_text: str) -> object:
    return Option(metavar="X", help=help_text)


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
    out: Annotated[
        Path, Option(metavar="DIR", help="Where the database and the report go.")
    ] = DEFAULT_OUT,
    as_json: Annotated[bool, Option("--json", help="Print one line of JSON a proteome.")] = False,
    threads: Annotated[int | None, Option(metavar="N", help="Cores to use. [default: all]")] = None,
    scheduler: Annotated[
        str | None,
        Option(metavar="ADDRESS", help="Align and fit on this dask.distributed cluster."),
    ] = None,
    hits: Annotated[
        Path | None, _file("Use this BLAST, DIAMOND or MMseqs2 table, and do not align.")
    ] = None,
    gff: Annotated[Path | None, _file("Take genes and their order from this GFF or GTF.")] = None,
    gene_map: Annotated[Path | None, _file("A table of each protein and its gene.")] = None,
    gene_pattern: Annotated[
        str | None, Option(metavar="REGEX", help="Its first group finds the gene in a header.")
    ] = None,
    all_isoforms: Annotated[
        bool, Option("--all-isoforms", help="Align every protein, not only each gene's longest.")
    ] = False,
    exclude: Annotated[Path | None, _file("Genes to leave out, with their paralogs.")] = None,
    ohnologs: Annotated[
        Path | None, _file("Gene pairs from whole-genome duplications, to undo in place of ours.")
    ] = None,
    evalue: Annotated[float, _number("The E-value cutoff.")] = Settings.max_evalue,
    min_coverage: Annotated[
        float, _number("The fraction of the longer protein that must be aligned.")
    ] = Settings.min_coverage,
    bin_width: Annotated[
        float, _number("The histogram's bin width, as a fraction.")
    ] = Settings.bin_width,
    seed: Annotated[
        int, Option(metavar="N", help="Seeds resampling and shuffles.")
    ] = Settings.seed,
    complete_search: Annotated[
        bool,
        Option("--complete-search", help="Run DIAMOND's plain search, with every hit. Slower."),
    ] = False,
    allow_huge_families: Annotated[
        bool, Option("--allow-huge-families", help="Align thousands of near-identical proteins.")
    ] = False,
    positions: Annotated[
        Path | None, _file("Where the genes lie: BED, MCScanX's or WGDI's table, or named columns.")
    ] = None,
    cds: Annotated[Path | None, _file("The coding sequences of the proteins, as FASTA.")] = None,
    genetic_code: Annotated[
        int | None,
        Option(metavar="N", help="NCBI's table for DNA. [default: the annotation's, else 1]"),
    ] = None,
    primary_only: Annotated[
        bool,
        Option(
            "--primary-only",
            help="Leave out pseudogenes, alternate loci and pseudoautosomal copies.",
        ),
    ] = False,
    details: Annotated[
        bool, Option("--details", help="Also print the estimates that describe the histogram.")
    ] = False,
    ks_rate: Annotated[
        float | None, _number("Synonymous changes per site and year, to date events in years.")
    ] = None,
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
        where = f"Report:   {options.report}\nDatabase: {options.database}"
        print(where, file=sys.stderr if as_json else sys.stdout)
    if failed:
        if failed + stored > 1:
            log.error("%d of %d proteomes failed.", failed, failed + stored)
        raise typer.Exit(1)


@app.command()
def sql(
    query: Annotated[
        str | None,
        Argument(help="SQL, a file of it, or an example's name. Without one, you get a prompt."),
    ] = None,
    db: Annotated[Path, _file("The database, or its folder.")] = DEFAULT_OUT / DATABASE_NAME,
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
    db: Annotated[Path, _file("The database, or its folder.")] = DEFAULT_OUT / DATABASE_NAME,
) -> None:
    """Write MCScanX's .collinearity and .gff, and tables of pairs, classes and families."""
    from paradrift._core.report.export import export_all

    for path in export_all(_database(db), folder):
        print(for_terminal(str(path)))


def _database(given: Path) -> Path:
    return given / DATABASE_NAME if given.is_dir() else given


@app.command()
def simulate(
    fasta: Annotated[Path, _file("Where the proteins go. The true history goes beside them.")],
    genes: Annotated[int, Option(metavar="N", help="Genes in the genome.")] = 2000,
    length: Annotated[int, Option(metavar="N", help="Residues in each protein.")] = 100,
    alpha: Annotated[
        float, Option(metavar="X", show_default="1/3", help="The Gamma shape of site rates.")
    ] = 1 / 3,
    turnover: Annotated[
        float, _number("Duplications, and losses, per gene and substitution.")
    ] = 0.25,
    seed: Annotated[int, Option(metavar="N", help="The same seed gives the same proteome.")] = 0,
    real_frequencies: Annotated[
        bool, Option("--real-frequencies", help="Draw amino acids as real proteins use them.")
    ] = False,
    family_rate_spread: Annotated[
        float, _number("The standard deviation of families' log rates.")
    ] = 0.0,
    young_share: Annotated[
        float, _number("The share of genes that are copies soon to be lost.")
    ] = 0.0,
    raw_deletion_rate: Annotated[float, _number("How fast they are lost.")] = 30.0,
    wgd_age: Annotated[
        float | None, _number("Double the genome this many substitutions ago.")
    ] = None,
    wgd_retention: Annotated[
        float, _number("The share of doubled genes that keep both copies.")
    ] = 0.2,
    tandem_share: Annotated[
        float, _number("The share of copies that land beside their parent.")
    ] = 0.0,
    rearrangements: Annotated[int, Option(metavar="N", help="Inversions of the gene order.")] = 0,
    identity_floor: Annotated[
        float | None, _number("Give each site preferences, so that identity falls towards this.")
    ] = None,
    real_exchanges: Annotated[
        bool, Option("--real-exchanges", help="Use the LG matrix's exchange rates and frequencies.")
    ] = False,
    indel_rate: Annotated[float, _number("Insertions and deletions per substitution.")] = 0.0,
    length_spread: Annotated[
        float, _number("The standard deviation of families' log lengths.")
    ] = 0.0,
    family_alpha_spread: Annotated[float, _number("The same, of their log alphas.")] = 0.0,
    family_turnover_spread: Annotated[float, _number("The same, of their log turnover.")] = 0.0,
    loss_ratio: Annotated[
        float, _number("Losses per duplication, in the last 5 substitutions.")
    ] = 1.0,
    burst_age: Annotated[
        float | None, _number("A burst of duplication, centred this many substitutions ago.")
    ] = None,
    burst_width: Annotated[float, _number("How long it lasted.")] = 0.1,
    burst_factor: Annotated[float, _number("How many times as often genes were duplicated.")] = 5.0,
) -> None:
    """Simulate a proteome with a known history. The defaults are the 2007 paper's model."""
    settings = {name: value for name, value in locals().items() if name != "fasta"}
    from paradrift import simulated

    proteome = simulated.simulate(**settings)
    history = fasta.with_name(f"{fasta.name}.history.tsv")
    proteome.write_fasta(fasta)
    proteome.history.to_csv(history, sep="\t", index=False)
    print(f"Simulated {genes:,} genes with alpha {alpha:.3g} and turnover {turnover:g}.")
    print(f"Proteins: {fasta}\nHistory:  {history}")


class _ToStandardError(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        # Looked up each time, since the progress bar takes the stream over while it shows.
        print(for_terminal(record.getMessage()), file=sys.stderr, flush=True)


def main() -> None:
    """Run the command line on `sys.argv`.

    Raises:
        SystemExit: Always, with 0 for success, 1 for an error and 2 for a wrong command line.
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
    try:
        app(prog_name="paradrift")
    except ParadriftError as error:
        log.error("Error: %s", error)
        sys.exit(1)
    except OSError as error:
        log.error("Error: %s: %s.", error.filename or "a file", error.strerror or error)
        sys.exit(1)
