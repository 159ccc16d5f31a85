"""`paradrift sql`: one query, or a prompt for many."""

import logging
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import duckdb

from paradrift._core.queries import query, slips
from paradrift._core.store import sql_files
from paradrift._core.store.database import Connection, connect, interruptible
from paradrift._core.wording import for_terminal
from paradrift.errors import ParadriftError

log = logging.getLogger(__name__)
_HELP = "End a query with ';'. Type an example's name, .examples, .tables or .quit."
_TABLES = """
    select table_name as name, comment from duckdb_tables()
    union all select view_name, comment from duckdb_views() where not internal
    order by name
"""


def list_examples() -> str:
    examples = sql_files.statements("examples")
    return "\n".join(f"{name:<26}{example.comment}" for name, example in examples.items())


def run(text: str | None, database: Path, output: str, variables: list[str]) -> None:
    with connect(database) as connection:
        for assignment in variables:
            query.set_variable(connection, assignment)
        sql = None if text is None else query.resolve(text)
        _warn(slips.idle_variables(connection, sql))
        if sql is None:
            _prompt(connection, output)
        else:
            _answer(connection, sql, output)


def _warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        log.warning("Warning: %s", warning)


def _answer(connection: Connection, sql: str, output: str) -> None:
    try:
        result = query.run_query(connection, sql)
        _warn(slips.percent_for_fraction(sql))
        if output == "csv":
            query.write_csv(result, sys.stdout)
        elif output == "json":
            query.write_json(result, sys.stdout)
        elif output == "parquet":
            if sys.stdout.isatty():
                raise ParadriftError("Parquet is binary. Send it to a file: ... > result.parquet")
            query.write_parquet(result, sys.stdout.buffer)
        else:
            print(for_terminal(query.format_table(result, sys.stdout.isatty())))
    except duckdb.Error as error:
        raise ParadriftError(str(error)) from error


def _prompt(connection: Connection, output: str) -> None:
    """Piped queries get no prompt, and the first that fails ends the run."""
    is_person = sys.stdin.isatty()
    if is_person:
        with suppress(ImportError):
            import readline  # noqa: F401  (gives input() line editing and history)
        log.info(_HELP)
    pending, ended = "", False
    while not ended:
        try:
            line = input(("      ...> " if pending else "paradrift> ") if is_person else "")
        except EOFError:
            line, ended = "", True
        except KeyboardInterrupt:
            if not is_person:
                raise
            print()
            pending = ""
            continue
        pending = f"{pending}\n{line}".strip()
        word = pending.rstrip("; ")
        if word in (".quit", ".exit", "quit", "exit"):
            return
        if word in (".help", ".examples"):
            print(_HELP if word == ".help" else list_examples())
        elif (
            word == ".tables"
            or word in sql_files.statements("examples")
            or (word and (ended or pending.endswith(";")))
        ):
            try:
                with interruptible(connection):
                    _answer(
                        connection, _TABLES if word == ".tables" else query.resolve(word), output
                    )
            except (ParadriftError, KeyboardInterrupt) as error:
                if not is_person:
                    raise
                log.error("Error: %s", str(error) or "the query was stopped.")
        elif word:
            continue
        pending = ""
