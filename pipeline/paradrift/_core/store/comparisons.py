"""A comparison's tables: stored whole, and read back as what it found."""

from collections.abc import Iterable
from dataclasses import fields
from typing import Any

import pandas as pd

from paradrift._core.model.estimate import Estimate
from paradrift._core.store.database import Connection, frame, rows, transaction
from paradrift._core.store.load import insert_keyed, remove_comparisons
from paradrift._core.store.summaries import BURST_FAMILIES, epoch_of, read_subgenomes, read_summary
from paradrift.results import (
    Branch,
    ChangedFamily,
    Comparison,
    GenomePair,
    History,
    PlacedEvent,
    Rates,
)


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
    def mine(table: str, order: str = "all") -> list[dict[str, Any]]:
        query = (
            f"select * exclude (comparison) from {table} {of_comparison(number)} order by {order}"
        )
        return rows(connection, query)

    (about,) = mine("comparisons")
    spares = {row["branch"]: row["event_losses"] for row in mine("branch_rates")}
    branches = [Branch(**row, event_losses=spares.get(row["branch"])) for row in mine("branches")]
    rates = {row.pop("quantity"): Estimate(**row) for row in mine("comparison_rates")}
    carriers, subgenomes = mine("event_genomes"), read_subgenomes(connection, of_comparison(number))
    events = [
        PlacedEvent(
            [one["proteome"] for one in carriers if one["event"] == row["event"]],
            row["copies"],
            *_ages(row),
            row["evidence"],
            row["branch"],
            row["other_branch"],
            subgenomes=subgenomes.get(row["event"], []),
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
        rates=Rates(**rates),
        adjusted_histories=_histories(connection, number, mine("adjusted_histories")),
        changed_families=_changed_families(connection, number),
    )


def _histories(
    connection: Connection, number: int, verdicts: list[dict[str, Any]]
) -> dict[str, History]:
    mine, histories = f"{of_comparison(number)} and proteome = ?", {}
    behind_burst = f"""
        select family, genes, duplications, first_gene, description
        from (
            select proteome, family, count(*) as duplications
            from adjusted_duplications join adjusted_epochs using (comparison, proteome, epoch)
            {mine} and is_burst and event is null group by all
        ) join family_names using (proteome, family)
        order by duplications desc, family limit {BURST_FAMILIES}
    """
    for row in verdicts:
        name = row["proteome"]
        epochs = list(
            map(epoch_of, rows(connection, f"from adjusted_epochs {mine} order by epoch", name))
        )
        histories[name] = History(
            Estimate(*(row[part.name] for part in fields(Estimate))),
            *(row["steady"], row["steady_evidence"], row["young_duplications"], epochs),
            rows(connection, behind_burst, name) if any(one.is_burst for one in epochs) else [],
        )
    return histories


def _changed_families(connection: Connection, number: int) -> list[ChangedFamily]:
    """Each is named by a gene of its largest orthogroup: of the branch's own genome, if it has one."""
    query = f"""
        select changed.* exclude (comparison), members.gene, description
        from (from changed_families {of_comparison(number)}) as changed
        join branches using (comparison, branch)
        join orthogroups as members
            on members.comparison = changed.comparison and orthogroup = gene_family
        join genes on genes.proteome = members.proteome and genes.gene = members.gene
        qualify row_number() over (
            partition by gene_family, branch
            order by members.proteome = branches.proteome desc, members.proteome, members.gene
        ) = 1
        order by q_value, gene_family, branch
    """
    return [ChangedFamily(**row) for row in rows(connection, query)]


def estimate_of(row: dict[str, Any], name: str) -> Estimate:
    """From the column of that name, and those beside it that the row has."""
    return Estimate(*(row.get(name + part) for part in ("", "_low", "_high", "_reason", "_note")))


def _ages(row: dict[str, Any]) -> tuple[Estimate, Estimate, Estimate]:
    return estimate_of(row, "age"), estimate_of(row, "ks"), estimate_of(row, "years")
