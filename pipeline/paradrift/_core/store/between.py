"""The rows between two proteomes: their search, its best hits, and the anchors and Ks among those."""

from dataclasses import asdict
from itertools import combinations

import pandas as pd

from paradrift import __version__
from paradrift._core.inputs.records import SearchRecord
from paradrift._core.store.database import Connection, frame, of_pair, rows
from paradrift._core.store.load import insert_keyed

Ids = tuple[int, int]
_FROM_HITS = ("cross_analyses", "cross_anchors", "cross_ks")


def stored_searches(connection: Connection) -> set[tuple[str, str, str]]:
    """The names of both proteomes, and the fingerprint."""
    query = """
        select a.proteome, b.proteome, fingerprint from cross_searches
        join proteomes as a on a.proteome_id = proteome_a_id
        join proteomes as b on b.proteome_id = proteome_b_id
    """
    return set(connection.execute(query).fetchall())


def has_search(connection: Connection, ids: Ids, fingerprint: str) -> bool:
    query = f"from cross_searches {of_pair(*ids)} and fingerprint = ?"
    return bool(rows(connection, query, fingerprint))


def has_blocks(connection: Connection, ids: Ids) -> bool:
    query = f"from cross_analyses {of_pair(*ids)} and paradrift_version = ?"
    return bool(rows(connection, query, __version__))


def store_search(
    connection: Connection, ids: Ids, search: SearchRecord, hits: pd.DataFrame
) -> None:
    record = pd.DataFrame([asdict(search)]).drop(columns="min_coverage")
    emptied = dict.fromkeys(_FROM_HITS, pd.DataFrame())
    _replace(connection, ids, {"cross_searches": record, "raw_cross_hits": hits, **emptied})


def store_blocks(connection: Connection, ids: Ids, tables: dict[str, pd.DataFrame]) -> None:
    done = pd.DataFrame({"paradrift_version": [__version__]})
    _replace(connection, ids, {"cross_analyses": done, **tables})


def _replace(connection: Connection, ids: Ids, tables: dict[str, pd.DataFrame]) -> None:
    for table, new_rows in tables.items():
        connection.execute(f"delete from {table} {of_pair(*ids)}")
        insert_keyed(connection, table, new_rows, proteome_a_id=ids[0], proteome_b_id=ids[1])


def count_mutual_hits(connection: Connection, ids: dict[str, int]) -> dict[tuple[str, str], int]:
    query = "select count(*) as hits from best_hits {} and is_mutual"
    return {
        (first, second): rows(connection, query.format(of_pair(ids[first], ids[second])))[0]["hits"]
        for first, second in combinations(sorted(ids), 2)
    }


def fetch_best_hits(connection: Connection, ids: Ids) -> pd.DataFrame:
    """With the block, from 1, and the Ks of those that have one. A saturated Ks is infinite."""
    mine = of_pair(*ids)
    return frame(
        connection,
        f"""
        select gene_a_id, gene_b_id, identity, ungapped_identity, paired_sites, shorter_coverage,
            bitscore, evalue, rank_a, rank_b, is_mutual, coalesce(block, 0) as block,
            if(saturated, 'infinity'::double, ks) as ks
        from (from best_hits {mine})
        left join (from cross_anchors {mine}) using (gene_a_id, gene_b_id)
        left join (from cross_ks {mine}) using (gene_a_id, gene_b_id)
        order by gene_a_id, gene_b_id
        """,
    )
