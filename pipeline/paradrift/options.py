"""What a user can choose about an analysis, checked in one place."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from paradrift._released.paths import moved_names
from paradrift.errors import ParadriftError

__all__ = ["GeneSource", "Options", "Settings"]
DEFAULT_OUT = Path("paradrift-out")
DATABASE_NAME = "paradrift.duckdb"
GENETIC_CODES = (*range(1, 7), *range(9, 17), *range(21, 34))


@dataclass(frozen=True)
class Settings:
    """One row of the `settings` table: the thresholds that the views read.

    Attributes:
        max_evalue: The highest E-value of a hit that counts.
        min_coverage, bin_width, all_isoforms, seed: As in `analyze`.

    Raises:
        ParadriftError: A value is out of range.
    """

    max_evalue: float = 1e-10
    min_coverage: float = 0.8
    bin_width: float = 0.05
    all_isoforms: bool = False
    seed: int = 0

    def __post_init__(self) -> None:
        if not 0 < self.max_evalue <= 10:
            raise ParadriftError(
                f"--evalue must be above 0 and at most 10, not {self.max_evalue:g}. "
                "Write it like 1e-10."
            )
        _check_fraction("--min-coverage", self.min_coverage, 0, 1)
        _check_fraction("--bin-width", self.bin_width, 0.005, 0.2)
        if not 0 <= self.seed < 2**63:
            raise ParadriftError(f"--seed must be from 0 to 2^63 - 1, not {self.seed}.")


@dataclass(frozen=True)
class GeneSource:
    """Where genes, their places and their codons come from, beside the proteome's own file.

    Attributes:
        gff, gene_map, gene_pattern, positions, cds, genetic_code, primary_only: As in `analyze`.

    Raises:
        ParadriftError: The code or the pattern is invalid, or genes are named in two ways.
    """

    gff: Path | None = None
    gene_map: Path | None = None
    gene_pattern: str | None = None
    positions: Path | None = None
    cds: Path | None = None
    genetic_code: int | None = None
    primary_only: bool = False

    def __post_init__(self) -> None:
        if self.genetic_code not in (None, *GENETIC_CODES):
            raise ParadriftError(
                f"--genetic-code takes the number of one of NCBI's tables, not {self.genetic_code}: "
                "1 is the standard, 4 Mycoplasma's, 6 ciliates', 11 bacteria's and 12 Candida's."
            )
        if sum(given is not None for given in (self.gff, self.gene_map, self.gene_pattern)) > 1:
            raise ParadriftError("Give only one of --gff, --gene-map and --gene-pattern.")
        try:
            re.compile(self.gene_pattern or "")
        except re.error as error:
            raise ParadriftError(
                f"--gene-pattern '{self.gene_pattern}' is not a regular expression: {error}."
            ) from error


@dataclass(frozen=True)
class Options:
    """Everything that `analyze_all` takes beside the proteomes.

    Attributes:
        settings: The thresholds.
        genes: Where the genes come from.
        out, hits, exclude, ohnologs, threads, scheduler: As in `analyze`.
        complete_search, allow_huge_families, ks_rate, haplotypes, annotations: As in `analyze`.

    Raises:
        ParadriftError: A value is out of range, or `out` is a file.
    """

    out: Path = DEFAULT_OUT
    settings: Settings = field(default_factory=Settings)
    genes: GeneSource = field(default_factory=GeneSource)
    hits: Path | None = None
    exclude: Path | None = None
    ohnologs: Path | None = None
    threads: int | None = None
    scheduler: str | None = None
    complete_search: bool = False
    allow_huge_families: bool = False
    ks_rate: float | None = None
    haplotypes: str = "auto"
    annotations: Path | None = None

    def __post_init__(self) -> None:
        if self.haplotypes not in ("auto", "collapse", "keep"):
            raise ParadriftError(
                f"--haplotypes is auto, collapse or keep, not '{self.haplotypes}'."
            )
        if self.ks_rate is not None and not 1e-12 <= self.ks_rate <= 1e-5:
            raise ParadriftError(
                f"--ks-rate is in synonymous changes per site and year, such as 6.5e-9, not "
                f"{self.ks_rate:g}. It must be from 1e-12 to 1e-5."
            )
        if self.threads is not None and self.threads < 1:
            raise ParadriftError(f"--threads must be 1 or more, not {self.threads}.")
        if self.out.exists() and not self.out.is_dir():
            raise ParadriftError(f"--out {self.out} is a file. Name a folder.")

    @property
    def database(self) -> Path:
        """The database's file."""
        return self.out / DATABASE_NAME

    @property
    def report(self) -> Path:
        """The report's file."""
        return self.out / "report.html"


def _check_fraction(flag: str, value: float, low: float, high: float) -> None:
    if not low <= value <= high:
        hint = f" Did you mean {value / 100:g}?" if low <= value / 100 <= high else ""
        raise ParadriftError(f"{flag} is a fraction from {low:g} to {high:g}, not {value:g}.{hint}")
    if abs(value - round(value, 4)) > 1e-12:
        raise ParadriftError(f"{flag} takes four decimals at most. Try {round(value, 4):g}.")


if not TYPE_CHECKING:  # or any name at all would pass the type check
    __getattr__ = moved_names(__name__)
