"""A comparison's tables: stored whole, and read back as what it found."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from paradrift._core.model.estimate import Estimate
from paradrift._core.store.database import Connection, frame, rows, transaction
from paradrift._core.store.load import insert_keyed, remove_comparisons
from paradrift._core.store.summaries import read_summary
from paradrift.results import Branch, Comparison, GenomePair, PlacedEvent


def store_comparison(
    connection: Connection, names: list[str], tables: Iterable[tuple[str, pd.DataFrame]]
) -> int:
    """In place of any that one of these genomes is in. Returns its number."""
    with transaction(connection):
        remove_comparisons(connection, names)
        number = max(comparison_numbers(connection), default=0) + 1
        for table, new_rows in tables:
            insert_keyed(connection, table, new_rows, comparison=number)
    return number


def comparison_numbers(connection: Connection) -> list[int]:
    """The newest first."""
    return [one["comparison"] for one in rows(connection, "from comparisons order by 1 desc")]


def of_comparison(number: int) -> str:
    return f"where comparison = {int(number)}"


def comparison_table(connection: Connection, table: str, number: int) -> pd.DataFrame:
    query = f"select * exclude (comparison) from {table} {of_comparison(number)} order by all"
    return frame(connection, query)


def read_comparison(connection: Connection, number: int, with_genomes: bool = True) -> Comparison:
    def mine(table: str, order: str = "all", left_out: str = "") -> list[dict[str, Any]]:
        columns = f"* exclude (comparison, {left_out})"
        return rows(
            connection, f"select {columns} from {table} {of_comparison(number)} order by {order}"
        )

    (about,) = mine("comparisons")
    branches = [Branch(**row) for row in mine("branches", left_out="gains, losses")]
    carriers = mine("event_genomes")
    events = [
        PlacedEvent(
            [one["proteome"] for one in carriers if one["event"] == row["event"]],
            row["copies"],
            *_ages(row),
            row["evidence"],
            row["branch"],
            row["other_branch"],
        )
        for row in mine("placed_events")
    ]
    pairs = [
        GenomePair(
            row["proteome_a"],
            row["proteome_b"],
            row["orthologs"],
            row["syntenic_orthologs"],
            (row["depth_a"], row["depth_b"]) if row["depth_a"] else None,
            row["depth_note"],
            *_ages(row),
        )
        for row in mine("genome_pairs")
    ]
    names = [one.proteome for one in branches if one.proteome is not None and with_genomes]
    return Comparison(
        [read_summary(connection, name) for name in names],
        about["tree"],
        about["rooted_by"],
        branches,
        pairs,
        events,
        [row["warning"] for row in mine("comparison_warnings", "rowid")],
    )


def _ages(row: dict[str, Any]) -> tuple[Estimate, Estimate, Estimate]:
    def estimate(name: str) -> Estimate:
        return Estimate(
            *(row.get(name + part) for part in ("", "_low", "_high", "_reason", "_note"))
        )

    return estimate("age"), estimate("ks"), estimate("years")
