"""The flags that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Option


def file(help_text: str) -> object:
    return Option(metavar="FILE", help=help_text)


def number(help_text: str) -> object:
    return Option(metavar="X", help=help_text)


def count(help_text: str) -> object:
    return Option(metavar="N", help=help_text)


Out = Annotated[Path, Option(metavar="DIR", help="Where the database and the report go.")]
Database = Annotated[Path, file("The database, or its folder.")]
Threads = Annotated[int | None, count("Cores to use. [default: all]")]
Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="Align and fit on this dask.distributed cluster.")
]
GeneMap = Annotated[Path | None, file("A table of each protein and its gene.")]
GenePattern = Annotated[
    str | None, Option(metavar="REGEX", help="Its first group finds the gene in a header.")
]
AllIsoforms = Annotated[
    bool, Option("--all-isoforms", help="Align every protein, not only each gene's longest.")
]
Exclude = Annotated[Path | None, file("Genes to leave out, with their paralogs.")]
Ohnologs = Annotated[
    Path | None, file("Gene pairs from whole-genome duplications, to undo in place of ours.")
]
Evalue = Annotated[float, number("The E-value cutoff.")]
MinCoverage = Annotated[float, number("The fraction of the longer protein that must be aligned.")]
BinWidth = Annotated[float, number("The histogram's bin width, as a fraction.")]
Seed = Annotated[int, count("Seeds resampling and shuffles.")]
CompleteSearch = Annotated[
    bool, Option("--complete-search", help="Run DIAMOND's plain search, with every hit. Slower.")
]
AllowHugeFamilies = Annotated[
    bool, Option("--allow-huge-families", help="Align thousands of near-identical proteins.")
]
Positions = Annotated[
    Path | None, file("Where the genes lie: BED, MCScanX's or WGDI's table, or named columns.")
]
GeneticCode = Annotated[
    int | None, count("NCBI's table for DNA. [default: the annotation's, else 1]")
]
PrimaryOnly = Annotated[
    bool,
    Option(
        "--primary-only", help="Leave out pseudogenes, alternate loci and pseudoautosomal copies."
    ),
]
KsRate = Annotated[
    float | None, number("Synonymous changes per site and year, to date events in years.")
]
Haplotypes = Annotated[
    str,
    Option(
        metavar="auto|collapse|keep",
        help="Set aside the regions that the assembly seems to hold twice (auto), every "
        "near-identical region (collapse), or none (keep).",
    ),
]
Annotations = Annotated[
    Path | None,
    file(
        "GO or Pfam terms to test for enrichment: eggNOG-mapper, InterProScan, GFF or two columns."
    ),
]
