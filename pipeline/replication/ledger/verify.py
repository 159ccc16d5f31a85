"""`nox -s verify`: compute everything afresh, print the ledger, and fail if anything has moved."""

import tempfile
from pathlib import Path

import pandas as pd

from paradrift.errors import ParadriftError
from paradrift.report.words import figure
from paradrift.store.database import connect
from replication import paths
from replication.datasets.files import differences, stale, write_csv
from replication.datasets.genomes import paper_genomes
from replication.ledger.published_claims import organisms
from replication.ledger.verdicts import VERDICTS, entries, judge
from replication.outputs import article, markdown
from replication.outputs.computed import LEDGER, compute_tables
from replication.study.database import build_database
from replication.study.queries import Study

_REDRAW = "The article's numbers are stale; run nox -s figures."


def verify(names: list[str], record: bool) -> list[str]:
    """With `names`, only those organisms' own numbers, which takes seconds."""
    if names:
        return _verify_organisms(names, record)
    build_database(paths.DATABASE)
    with connect(paths.DATABASE, write=True) as connection:
        tables = compute_tables(Study(connection))
    ledger = tables[LEDGER]
    _print(ledger)
    if record:
        write_csv(ledger, paths.VERDICTS)
    problems = [
        f"{name} is listed, but no claim computes it."
        for name in entries()
        if name not in set(ledger["id"])
    ]
    problems += _against_record(ledger, pd.read_csv(paths.VERDICTS))
    problems += [
        f"{name} differs, and published.toml gives it no cause."
        for name in ledger.loc[ledger["verdict"] == "differs", "id"]
        if not entries()[name].cause
    ]
    outdated = [problem for path, table in tables.items() for problem in stale(table, path)]
    return problems + _stale_texts(outdated)


def _verify_organisms(names: list[str], record: bool) -> list[str]:
    known = [genome.name for genome in paper_genomes()]
    if record or not set(names) <= set(known):
        raise ParadriftError(f"Name some of {', '.join(known)}, or give --record alone.")
    with tempfile.TemporaryDirectory() as folder:
        build_database(Path(folder, "some.duckdb"), names)
        with connect(Path(folder, "some.duckdb")) as connection:
            ledger = judge(organisms.measure(Study(connection)))
    ledger = ledger[ledger["verdict"] != "untested"]
    _print(ledger)
    recorded, shown = (
        pd.read_csv(path).set_index("id").reindex(ledger["id"]).reset_index()
        for path in (paths.VERDICTS, LEDGER)
    )
    return _against_record(ledger, recorded) + _stale_texts(differences(ledger, shown, LEDGER.name))


def _against_record(ledger: pd.DataFrame, recorded: pd.DataFrame) -> list[str]:
    moved = differences(ledger, recorded, paths.VERDICTS.name)
    return moved + ["If the change is right, accept it with: nox -s verify -- --record"] * bool(
        moved
    )


def _stale_texts(outdated: list[str]) -> list[str]:
    pages = markdown.pages().items()
    outdated += [
        f"{path.name} is out of date." for path, text in pages if path.read_text("utf-8") != text
    ]
    if not article.is_current():
        outdated.append(f"{paths.PDF.name} was not made from these sources.")
    return outdated + [_REDRAW] * bool(outdated)


def _print(ledger: pd.DataFrame) -> None:
    print(f"{'entry':<31}{'published':>11}  {'ours (95% interval)':<30}verdict")
    for row in ledger.itertuples():
        ours = (
            "none"
            if pd.isna(row.ours)
            else f"{row.ours:.0f}"
            if row.ours >= 100
            else figure(row.ours)
        )
        if not pd.isna(row.low):
            ours += f" ({figure(row.low)} to {figure(row.high)})"
        reason = f": {row.reason}" if isinstance(row.reason, str) else ""
        print(f"{row.id:<31}{row.published:>11}  {ours:<30}{row.verdict}{reason}")
    print(", ".join(f"{verdict}: {(ledger['verdict'] == verdict).sum()}" for verdict in VERDICTS))
