"""Users' queries: read-only, with suggestions for slips, in formats that keep text as text."""

import csv
import difflib
import json
import math
import re
import shutil
import tempfile
import textwrap
from decimal import Decimal
from pathlib import Path
from typing import IO

import duckdb
from sqlglot import TokenType, exp, parse_one, tokenize
from sqlglot.errors import SqlglotError

from paradrift._core.store import sql_files
from paradrift._core.store.database import Connection, literal
from paradrift._core.wording import a_few, as_text
from paradrift.errors import ParadriftError

_SHOWN_ROWS = 200
_EXPLAIN = re.compile(r"^\s*explain\s+(?:analy[sz]e\s+)?", re.IGNORECASE)


def resolve(text: str) -> str:
    """The SQL that `text` stands for: an example's name, a file, or itself."""
    examples = sql_files.statements("examples")
    if text in examples:
        return examples[text].text
    try:
        is_file = Path(text).is_file()
    except (OSError, ValueError):  # a query too long to be a path
        is_file = False
    if is_file or re.fullmatch(r"[^\n;]*\.sql", text):
        from paradrift._core.inputs.files.text import TextFile

        return "\n".join(line for _, line in TextFile(Path(text)).lines())
    if re.fullmatch(r"[\w-]+", text):
        close = difflib.get_close_matches(text, examples, n=1)
        hint = f"Did you mean {close[0]}?" if close else f"To see a table: select * from {text}"
        raise ParadriftError(f"There is no example named {text}. {hint}")
    return text


def run_query(connection: Connection, sql: str) -> duckdb.DuckDBPyRelation:
    if _has_several_statements(sql):
        raise ParadriftError("Give one query at a time.")
    try:
        if not _only_reads(connection, _EXPLAIN.sub("", sql)):
            raise ParadriftError(
                "paradrift sql is read-only, and runs only queries. To save a result, use "
                "--format; to change a threshold, run paradrift analyze with it."
            )
        return connection.sql(sql)
    except (duckdb.CatalogException, duckdb.BinderException) as error:
        raise ParadriftError(_suggest(connection, sql) or str(error)) from error


def format_table(result: duckdb.DuckDBPyRelation, on_terminal: bool) -> str:
    """Aligned columns. A terminal gets the first rows with long cells cut; a pipe gets all."""
    found = (result.limit(_SHOWN_ROWS + 1) if on_terminal else result).fetchall()
    is_cut = on_terminal and len(found) > _SHOWN_ROWS
    cells = [
        result.columns,
        *([_for_table(cell) for cell in row] for row in found[: -is_cut or None]),
    ]
    if on_terminal:
        cells = [
            [textwrap.shorten(cell, 90) if " " in cell else cell for cell in row] for row in cells
        ]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
    more = [f"(the first {_SHOWN_ROWS} rows; --format csv gives all)"] if is_cut else []
    return "\n".join(lines + more)


def write_csv(result: duckdb.DuckDBPyRelation, stream: IO[str]) -> None:
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(as_text, result.columns))
    for row in result.fetchall():
        writer.writerow(as_text(cell) if isinstance(cell, str) else cell for cell in row)


def write_json(result: duckdb.DuckDBPyRelation, stream: IO[str]) -> None:
    """An array of objects, one a line."""
    separator = ""
    stream.write("[")
    for row in result.fetchall():
        plain = dict(zip(result.columns, map(_for_json, row), strict=True))
        stream.write(separator + json.dumps(plain, default=str))
        separator = ",\n"
    stream.write("]\n")


def write_parquet(result: duckdb.DuckDBPyRelation, stream: IO[bytes]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "result.parquet")
        result.to_parquet(str(path))
        with path.open("rb") as file:
            shutil.copyfileobj(file, stream)


def set_variable(connection: Connection, assignment: str) -> None:
    name, equals, value = assignment.partition("=")
    if not (equals and re.fullmatch(r"[A-Za-z_]\w*", name)):
        raise ParadriftError(f"--set takes NAME=VALUE, such as gene=YAL068C, not '{assignment}'.")
    connection.execute(f'set variable "{name}" = {literal(value)}')


def parsed(sql: str) -> "exp.Expr | None":
    """None for what sqlglot cannot read, though DuckDB may."""
    try:
        return parse_one(sql, dialect="duckdb")
    except SqlglotError:
        return None


def _has_several_statements(sql: str) -> bool:
    try:
        tokens = tokenize(sql, read="duckdb")
    except SqlglotError:
        return ";" in sql.rstrip("; \n")
    ends = [token.token_type == TokenType.SEMICOLON for token in tokens]
    return ends != sorted(ends)


def _only_reads(connection: Connection, sql: str) -> bool:
    if any(one.type == duckdb.StatementType.SELECT for one in connection.extract_statements(sql)):
        return True
    # DuckDB gives any statement with a PIVOT in it a type of its own.
    return isinstance(parsed(sql), exp.Query | exp.Pivot)


def _for_table(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.5g}"
    return "" if value is None else str(value)


def _for_json(value: object) -> object:
    if isinstance(value, Decimal):
        return float(value)
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _suggest(connection: Connection, sql: str) -> str | None:
    if (query := parsed(sql)) is None:
        return None
    known: dict[str, list[str]] = {}
    listing = "select table_name, column_name from duckdb_columns() where not internal"
    for table, column in connection.execute(listing).fetchall():
        known.setdefault(table, []).append(column)
    tables = {table.name.lower() for table in query.find_all(exp.Table) if table.name}
    tables -= {cte.alias.lower() for cte in query.find_all(exp.CTE)}
    for table in sorted(tables - known.keys()):
        return f"There is no table or view named {table}. {_nearest(table, list(known))}"
    columns = [column for table in sorted(tables) for column in known[table]]
    aliases = {alias.alias.lower() for alias in query.find_all(exp.Alias)}
    for column in query.find_all(exp.Column):
        if columns and column.name.lower() not in {*columns, *aliases, "*"}:
            hint = _nearest(column.name.lower(), columns)
            if column.this.args.get("quoted"):
                hint += " Text goes in 'single quotes'."
            return f"There is no column named {column.name} in {a_few(sorted(tables))}. {hint}"
    return None


def _nearest(name: str, choices: list[str]) -> str:
    close = difflib.get_close_matches(name, choices, n=1)
    return (
        f"Did you mean {close[0]}?" if close else f"Choose from: {', '.join(sorted(set(choices)))}."
    )
