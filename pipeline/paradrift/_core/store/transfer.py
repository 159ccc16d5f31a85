"""Carrying a whole proteome from one database to another."""

import pandas as pd

from paradrift._core.store.database import Connection, frame
from paradrift._core.store.load import insert, next_proteome_id, proteome_tables, remove_proteome


def proteome_rows(connection: Connection) -> dict[str, pd.DataFrame]:
    """The rows of a database that holds one proteome, in their order and without its ID."""
    return {
        table: frame(connection, f"select * exclude (proteome_id) from {table} order by rowid")
        for table in proteome_tables()
    }


def put_proteome_rows(connection: Connection, name: str, tables: dict[str, pd.DataFrame]) -> None:
    remove_proteome(connection, name)
    proteome_id = next_proteome_id(connection)
    for table in proteome_tables():
        insert(connection, table, proteome_id, tables[table])
