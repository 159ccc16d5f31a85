"""`nox -s verify`: print the ledger and our own results, and fail if anything has moved."""

import tempfile
from pathlib import Path

import pandas as pd

from paradrift._core.store.database import connect
from paradrift._core.wording import figure
from paradrift.errors import ParadriftError
from replication import paths
from replication.datasets.files import differences, rows_like, write_csv
from replication.datasets.genomes import paper_genomes
from replication.ledger.published_claims.organisms import judge_organisms
from replication.ledger.verdicts import ROLES, VERDICTS, entries
from replication.study.database import build_database


def verify_ledger(ledger: pd.DataFrame, record: bool) -> list[str]:
    _print(ledger)
    unjudged = [name for name in entries() if name not in set(ledger["id"])]
    differing = ledger.loc[ledger["verdict"] == "differs", "id"]
    return [
        *(f"{name} is listed, but no claim computes it." for name in unjudged),
        *_against_record(ledger, paths.VERDICTS, record),
        *(
            f"{name} differs, and published.toml gives it no cause."
            for name in differing
            if not entries()[name].cause
        ),
    ]


def verify_results(results: pd.DataFrame, record: bool) -> list[str]:
    """`--record` accepts a value that has moved, but not a statement that has become false."""
    print("\nOur own results")
    for row in results.itertuples():
        print(f"{row.id:<44}{figure(row.ours):>8}  {row.accept:<16}{row.verdict}")
    return _against_record(results, paths.OWN_RECORD, record) + [
        f'The article says "{row.says}", but {row.id} is {row.ours:.3g}, not {row.accept}.'
        for row in results[results["verdict"] != "holds"].itertuples()
    ]


def verify_organisms(names: list[str], record: bool) -> tuple[pd.DataFrame, list[str]]:
    """Only those organisms' own entries, which takes seconds."""
    known = [genome.name for genome in paper_genomes()]
    if record or not set(names) <= set(known):
        raise ParadriftError(f"Name some of {', '.join(known)}, or give --record alone.")
    with tempfile.TemporaryDirectory() as folder:
        build_database(Path(folder, "some.duckdb"), names)
        with connect(Path(folder, "some.duckdb")) as connection:
            ledger = judge_organisms(connection)
    ledger = ledger[ledger["verdict"] != "untested"]
    _print(ledger)
    return ledger, _moved(ledger, rows_like(ledger, paths.VERDICTS), paths.VERDICTS)


def _against_record(table: pd.DataFrame, path: Path, record: bool) -> list[str]:
    if record:
        write_csv(table, path)
    return _moved(table, pd.read_csv(path), path)


def _moved(table: pd.DataFrame, recorded: pd.DataFrame, path: Path) -> list[str]:
    moved = differences(table, recorded, path.name)
    return moved and [*moved, "If the change is right, accept it with: nox -s verify -- --record"]


def _print(ledger: pd.DataFrame) -> None:
    for role, title in ROLES.items():
        rows = ledger[ledger["role"] == role]
        if rows.empty:
            continue
        print(f"\n{title}\n{'entry':<31}{'published':>11}  {'ours (95% interval)':<30}verdict")
        for row in rows.itertuples():
            ours = _shown(row.ours)
            if not pd.isna(row.low):
                ours += f" ({figure(row.low)} to {figure(row.high)})"
            reason = f": {row.reason}" if isinstance(row.reason, str) else ""
            print(f"{row.id:<31}{row.published:>11}  {ours:<30}{row.verdict}{reason}")
        print(", ".join(f"{one}: {(rows['verdict'] == one).sum()}" for one in VERDICTS))


def _shown(value: float) -> str:
    return "none" if pd.isna(value) else f"{value:.0f}" if value >= 100 else figure(value)
