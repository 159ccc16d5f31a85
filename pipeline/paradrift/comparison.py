"""Several genomes together: their orthologs, their tree, each doubling on it, and gain and loss."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pandas as pd

from paradrift._core.inputs.guidance import Wishes
from paradrift._core.inputs.sources import optional_path
from paradrift._core.run.whole_comparison import run_comparison
from paradrift._core.store.database import connect, frame
from paradrift.options import DEFAULT_OUT, GeneSource, Options, Settings
from paradrift.results import Comparison

__all__ = ["ComparisonResult", "compare"]
_PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class ComparisonResult(Comparison):
    """A `Comparison` with its two files. Its tables are read from the database when first used.

    Attributes:
        errors: Why any genome was left out.
        database, report: The files that were written.
    """

    errors: list[str]
    database: Path
    report: Path

    @cached_property
    def orthologs(self) -> pd.DataFrame:
        """Its rows of the table `orthologs`."""
        return self._table("orthologs", "proteome_a", "proteome_b")

    @cached_property
    def orthogroups(self) -> pd.DataFrame:
        """Its rows of the table `orthogroups`."""
        return self._table("orthogroups", "proteome")

    @cached_property
    def syntenic_pairs(self) -> pd.DataFrame:
        """Its rows of the table `syntenic_pairs`."""
        return self._table("syntenic_pairs", "proteome_a", "proteome_b")

    @cached_property
    def family_speeds(self) -> pd.DataFrame:
        """Its rows of the table `family_speeds`."""
        query = """
            select * exclude (comparison) from family_speeds
            where comparison in (select comparison from branches where proteome = ?) order by all
        """
        with connect(self.database) as connection:
            return frame(connection, query, self.genomes[0].proteome)

    @cached_property
    def adjusted_duplications(self) -> pd.DataFrame:
        """Its rows of the table `adjusted_duplications`."""
        return self._table("adjusted_duplications", "proteome")

    @cached_property
    def subgenomes(self) -> pd.DataFrame:
        """Its rows of the view `subgenomes`, for the genomes that have a relative as reference."""
        query = """
            select proteome, gene, event, subgenome from subgenomes
            where comparison is not null and list_contains(?, proteome) order by all
        """
        with connect(self.database) as connection:
            return frame(connection, query, [one.proteome for one in self.genomes])

    def _table(self, table: str, *columns: str) -> pd.DataFrame:
        mine = " and ".join(f"list_contains($1, {column})" for column in columns)
        query = f"select * exclude (comparison) from {table} where {mine} order by all"
        with connect(self.database) as connection:
            return frame(connection, query, [one.proteome for one in self.genomes])


def compare(
    paths: _PathLike | Iterable[_PathLike],
    out: _PathLike = DEFAULT_OUT,
    *,
    tree: _PathLike | None = None,
    outgroup: str | None = None,
    split_age: str | None = None,
    gene_map: _PathLike | None = None,
    gene_pattern: str | None = None,
    all_isoforms: bool = False,
    exclude: _PathLike | None = None,
    ohnologs: _PathLike | None = None,
    evalue: float = Settings.max_evalue,
    min_coverage: float = Settings.min_coverage,
    bin_width: float = Settings.bin_width,
    seed: int = Settings.seed,
    threads: int | None = None,
    scheduler: str | None = None,
    complete_search: bool = False,
    allow_huge_families: bool = False,
    positions: _PathLike | None = None,
    genetic_code: int | None = None,
    primary_only: bool = False,
    ks_rate: float | None = None,
    haplotypes: str = Options.haplotypes,
    annotations: _PathLike | None = None,
) -> ComparisonResult:
    """Compare two genomes or more, as `paradrift compare` does. One that is bad stops no other.

    Args:
        paths: A folder of genomes, or several files, folders or archives.
        out: The folder for the database and the report. All that is stored in it is reused.
        tree: A file with the species tree in Newick format, to use in place of ours.
        outgroup: The genome that branched off first, or several with commas between them.
        split_age: Two genomes and the millions of years since they parted, as in "A,B=50".
        gene_map, gene_pattern, all_isoforms, exclude, ohnologs: As in `analyze`, for all genomes.
        evalue, min_coverage, bin_width, seed, threads, scheduler, complete_search: The same.
        allow_huge_families, positions, genetic_code, primary_only, ks_rate: The same.
        haplotypes, annotations: The same.

    Returns:
        A `ComparisonResult`, with the tree, the pairs of genomes, the events, the rates and the tables.

    Raises:
        ParadriftError: A setting is unusable, or fewer than two genomes can be compared.
    """
    options = Options(
        Path(out),
        Settings(evalue, min_coverage, bin_width, all_isoforms, seed),
        GeneSource(
            None,
            optional_path(gene_map),
            gene_pattern,
            optional_path(positions),
            None,
            genetic_code,
            primary_only,
        ),
        exclude=optional_path(exclude),
        ohnologs=optional_path(ohnologs),
        threads=threads,
        scheduler=scheduler,
        complete_search=complete_search,
        allow_huge_families=allow_huge_families,
        ks_rate=ks_rate,
        haplotypes=haplotypes,
        annotations=optional_path(annotations),
    )
    given = [Path(one) for one in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
    wishes = Wishes.read(optional_path(tree), outgroup, split_age)
    found, errors = run_comparison(given, options, wishes, lambda name, done: None)
    return ComparisonResult(
        **vars(found), errors=errors, database=options.database, report=options.report
    )
