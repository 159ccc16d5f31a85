"""Slips in a query that DuckDB accepts, and that give a wrong or an empty answer."""

import re
from collections.abc import Iterator

from sqlglot import exp

from paradrift._core.queries.query import parsed
from paradrift._core.store.database import Connection, rows
from paradrift._core.wording import no_such_genome

_FRACTIONS = {"identity", "identity_low", "identity_high", "coverage"}
_COMPARISONS = (exp.GT, exp.GTE, exp.LT, exp.LTE, exp.EQ, exp.Between)


def percent_for_fraction(sql: str) -> Iterator[str]:
    """A warning for each column of fractions that is compared with a number above 1."""
    if (query := parsed(sql)) is None:
        return
    redefined = {alias.alias.lower() for alias in query.find_all(exp.Alias)}
    for comparison in query.find_all(*_COMPARISONS):
        sides = list(comparison.iter_expressions())
        columns = {side.name.lower() for side in sides if isinstance(side, exp.Column)}
        numbers = [side for side in sides if isinstance(side, exp.Literal) and side.is_number]
        largest = max((float(number.name) for number in numbers), default=0)
        if largest > 1:
            for column in sorted(columns & (_FRACTIONS - redefined)):
                yield f"{column} is a fraction from 0 to 1. For {largest:g}%, write {largest / 100:g}."


def idle_variables(connection: Connection, sql: str | None) -> Iterator[str]:
    """A warning for each `--set` that `sql` does not read, or that names no gene or proteome."""
    for variable in rows(connection, "select name, value from duckdb_variables() order by name"):
        name, value = variable["name"], variable["value"]
        if sql is not None and not _mentions(sql, name):
            yield f"The query does not read the variable {name}, so --set {name} has no effect."
        elif name.lower() == "gene":
            yield from _unknown_gene(connection, value)
        elif name.lower() == "proteome":
            stored = [one["proteome"] for one in rows(connection, "from proteomes order by 2")]
            if value not in stored:
                yield no_such_genome(value, stored)


def _mentions(sql: str, variable: str) -> bool:
    return bool(re.search(rf"['$]{re.escape(variable)}\b", sql, re.IGNORECASE))


def _unknown_gene(connection: Connection, name: str) -> Iterator[str]:
    if rows(connection, "from proteins where gene = ? limit 1", name):
        return
    nearest = rows(
        connection,
        """
        select gene, greatest(
            jaro_similarity(lower(gene), lower($1)), (lower(protein) = lower($1))::double
        ) as likeness
        from proteins where likeness > 0.9 order by likeness desc, gene limit 1
        """,
        name,
    )
    hint = f" Did you mean {nearest[0]['gene']}?" if nearest else ""
    yield f"There is no gene named {name}.{hint}"
