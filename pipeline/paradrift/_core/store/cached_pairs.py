"""Working out a proteome's pairs once, for the many queries that read them."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

import duckdb

from paradrift._core.store.database import Connection, of_proteome

_COSTLY_VIEWS = ("dropped_genes", "binned_pairs")


@contextmanager
def pairs_at_hand(connection: Connection, proteome_id: int) -> Iterator[None]:
    """Within the block, the views know only this proteome's pairs.

    A temporary table hides the view of its name, even from other views and on a read-only file.
    """
    with ExitStack() as stack:
        for view in _COSTLY_VIEWS:
            mine = f"from {view} {of_proteome(proteome_id)}"
            connection.execute(f"create temp table {view} as {mine}")
            stack.callback(_drop, connection, view)
        yield


def _drop(connection: Connection, table: str) -> None:
    with suppress(duckdb.Error):  # a failed transaction takes the table with it
        connection.execute(f"drop table temp.{table}")
