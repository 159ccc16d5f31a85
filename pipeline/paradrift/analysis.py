"""The one path from a proteome to its results: read, align, load, fit, report."""

import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

from paradrift._core.inputs.sources import Source, find_aloud, find_sources, optional_path
from paradrift._core.run.scheduling import Progress, Run, writing_to
from paradrift._core.store.database import connect
from paradrift._core.store.folder_lock import require_locks
from paradrift.errors import ParadriftError
from paradrift.options import DEFAULT_OUT, GeneSource, Options, Settings

if TYPE_CHECKING:  # the model's libraries load while DIAMOND runs
    from paradrift.results import Result, Summary

__all__ = ["analyze", "analyze_all"]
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
    haplotypes: str = Options.haplotypes,
    annotations: PathLike | None = None,
) -> "Result":
    """Analyse one proteome, as `paradrift analyze` does.

    Args:
        path: Proteins, coding sequences, a genome, a GenBank or EMBL file, or their folder.
        out: The folder for the database and the report. Stored hits in it are reused.
        hits: A table of BLAST, DIAMOND or MMseqs2 hits to use in place of a search.
        gff: A GFF or GTF annotation, which gives the genes and their order.
        gene_map: A table of each protein and its gene.
        gene_pattern: A regular expression whose first group finds the gene in a header.
        all_isoforms: Align every protein, and not only each gene's longest.
        exclude: A list of genes to leave out, with their paralogs.
        ohnologs: Pairs from whole-genome duplications, to undo in place of those found.
        evalue: The highest E-value of a hit that counts.
        min_coverage: The fraction of the longer protein that an alignment must cover.
        bin_width: The width of the histogram's bins, as a fraction of identity.
        seed: Seeds the resampling and the shuffles.
        threads: The cores to use; all if None.
        scheduler: The address of a dask.distributed cluster to align on.
        complete_search: Run DIAMOND's plain search, which is slower and keeps every hit.
        allow_huge_families: Go on even if thousands of proteins are nearly identical.
        positions: A table of where the genes lie, such as BED.
        cds: The coding sequences of the proteins, which give Ks.
        genetic_code: NCBI's number of the code; the annotation's or the standard one if None.
        primary_only: Leave out pseudogenes, alternate loci and pseudoautosomal copies.
        ks_rate: Synonymous changes per site and year, to date events in years.
        haplotypes: `auto` sets aside the regions that the assembly seems to hold twice,
            `collapse` every near-identical region, and `keep` none.
        annotations: A file of each gene's GO or Pfam terms, to test for enrichment.

    Returns:
        A `Result`, with the estimates and the proteome's tables.

    Raises:
        ParadriftError: A file or a setting is unusable, or `path` holds several proteomes.
    """
    options = Options(
        Path(out),
        Settings(evalue, min_coverage, bin_width, all_isoforms, seed),
        GeneSource(
            optional_path(gff),
            optional_path(gene_map),
            gene_pattern,
            optional_path(positions),
            optional_path(cds),
            genetic_code,
            primary_only,
        ),
        optional_path(hits),
        optional_path(exclude),
        optional_path(ohnologs),
        threads,
        scheduler,
        complete_search,
        allow_huge_families,
        ks_rate,
        haplotypes,
        optional_path(annotations),
    )
    if len(found := find_sources(Path(path))) > 1:
        raise ParadriftError(f"{path} holds {len(found)} proteomes. Call analyze on each.")
    (outcome,) = analyze_all([Path(path)], options)
    if isinstance(outcome, ParadriftError):
        raise outcome
    from paradrift._core.store.summaries import read_result

    with connect(options.database) as connection:
        return read_result(connection, outcome, options.database, options.report)


def analyze_all(
    paths: Sequence[Path], options: Options, progress: Progress = lambda name, done: None
) -> Iterator["Summary | ParadriftError"]:
    """Analyse many proteomes, each alone. One that is bad stops no other.

    Args:
        paths: Files, folders or archives.
        options: What holds for all of them.
        progress: Is called with a proteome's name and the share of its search that is done.

    Returns:
        An iterator that gives each proteome's `Summary` once it is stored, or its error.

    Raises:
        ParadriftError: The output folder cannot be written, or a file of one proteome was given
            for several.
    """
    require_locks(options.out)
    sources: list[Source] = []
    for path in paths:
        try:
            sources += find_aloud(path)
        except ParadriftError as error:
            yield error
    if len(sources) > 1 and (options.hits or options.genes.gff or options.genes.cds):
        raise ParadriftError(
            "--hits, --gff and --cds belong to one proteome. Run each on its own, or name a folder "
            "in which each annotation is named like its sequences."
        )
    with writing_to(options.out), ExitStack() as stack:
        yield from Run(sources, options, progress, stack).outcomes()
