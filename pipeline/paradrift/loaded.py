"""Finished results, opened again without their genomes."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pandas as pd

from paradrift._core.store.comparisons import comparison_numbers, read_comparison
from paradrift._core.store.database import connect, frame, rows
from paradrift._core.store.frames import result_frames
from paradrift._core.store.summaries import read_result, read_summary
from paradrift._core.wording import no_such_genome
from paradrift.comparison import ComparisonResult
from paradrift.errors import ParadriftError
from paradrift.options import DATABASE_NAME, DEFAULT_OUT
from paradrift.results import Result

__all__ = ["Results", "load"]


@dataclass(frozen=True)
class Results:
    """All that one output folder holds. Its tables are read from the database when first used.

    `results["name"]` is one genome's `Result`, as `analyze` returned it.

    Attributes:
        database: The file that is read. Nothing keeps it open, or changes it.
        genomes: The names of its genomes, sorted.
    """

    database: Path
    genomes: list[str]

    def __getitem__(self, name: str) -> Result:
        if name not in self.genomes:
            raise ParadriftError(no_such_genome(str(name), self.genomes))
        with connect(self.database) as connection:
            summary = read_summary(connection, name)
            return read_result(connection, summary, self.database, self.report)

    def __iter__(self) -> Iterator[str]:
        return iter(self.genomes)

    def __len__(self) -> int:
        return len(self.genomes)

    @property
    def report(self) -> Path:
        """The report's file."""
        return self.database.with_name("report.html")

    @cached_property
    def answers(self) -> pd.DataFrame:
        """A row for each genome: the view `answers`."""
        with connect(self.database) as connection:
            return frame(
                connection, "select * exclude (proteome_id) from answers order by proteome"
            )

    @cached_property
    def genes(self) -> pd.DataFrame:
        """A row for each gene, with its symbol, place, class and family, and its youngest event."""
        with connect(self.database) as connection:
            return result_frames.gene_frame(connection, self.genomes)

    @cached_property
    def pairs(self) -> pd.DataFrame:
        """A row for each two paralogs or collinear partners: identity, Ks, block, event and places."""
        with connect(self.database) as connection:
            return result_frames.pair_frame(connection, self.genomes)

    @cached_property
    def blocks(self) -> pd.DataFrame:
        """A row for each collinear block within a genome: its event, age, Ks and two regions."""
        with connect(self.database) as connection:
            return result_frames.block_frame(connection, self.genomes)

    @cached_property
    def events(self) -> pd.DataFrame:
        """A row for each whole-genome duplication that a genome shows alone, with its intervals."""
        with connect(self.database) as connection:
            return result_frames.event_frame(connection, self.genomes)

    @cached_property
    def comparison(self) -> ComparisonResult | None:
        """The newest comparison, as `compare` returned it, or None if there is none."""
        with connect(self.database) as connection:
            if not (numbers := comparison_numbers(connection)):
                return None
            found = read_comparison(connection, numbers[0])
        return ComparisonResult(
            **vars(found), errors=[], database=self.database, report=self.report
        )


def load(folder: str | os.PathLike[str] = DEFAULT_OUT) -> Results:
    """Open the results of `analyze` or `compare`, also those of an earlier release.

    Args:
        folder: The output folder, or the database in it.

    Returns:
        Its `Results`, with the genes, pairs, blocks and events as data frames.

    Raises:
        ParadriftError: There is no database of paradrift there, or it holds no results.
    """
    path = Path(folder).absolute()
    database = path / DATABASE_NAME if path.is_dir() else path
    if not database.is_file():
        raise ParadriftError(f"{folder} holds no results. Name the output folder of a run.")
    with connect(database) as connection:
        genomes = [one["proteome"] for one in rows(connection, "from analyses order by proteome")]
    if not genomes:
        raise ParadriftError(f"{folder} holds no results yet. Run paradrift analyze first.")
    return Results(database, genomes)
