"""The snapshot's comparisons: of the hits between each two genomes, those that the results need."""

import logging
from dataclasses import replace
from itertools import combinations

import pandas as pd

from paradrift._core.align.between import CrossSearch, Proteins
from paradrift._core.align.searcher import Searcher, read_hit_table
from paradrift._core.cores import usable_cores
from paradrift._core.store import between
from paradrift._core.store.database import Connection, frame, in_memory, of_pair
from paradrift._core.store.folder_lock import hold_folder
from replication import paths
from replication.datasets import snapshot
from replication.datasets.genomes import comparisons
from replication.datasets.site_counts import with_sequences

log = logging.getLogger(__name__)
_OMITTED = "all but the best few hits of each gene"
_BEST = """
    select raw.* exclude (proteome_a_id, proteome_b_id)
    from (from raw_cross_hits {0}) as raw
    join proteins as a on (a.proteome_id, a.protein_id) = (proteome_a_id, protein_a_id)
    join proteins as b on (b.proteome_id, b.protein_id) = (proteome_b_id, protein_b_id)
    semi join (from best_hits {0}) on (gene_a_id, gene_b_id) = (a.gene_id, b.gene_id)
    order by all
"""


def refresh(other_release: bool) -> None:
    """Finished searches stay in build/ for a month."""
    folder = paths.BUILD / "alignments"
    with hold_folder(folder), Searcher(folder / "diamond", usable_cores()) as searcher:
        for name, members in comparisons().items():
            proteins = [
                Proteins(with_sequences(one, other_release)[1].sequences(False)) for one in members
            ]
            pairs = list(combinations(range(len(members)), 2))
            searches = [CrossSearch(proteins[a], proteins[b]) for a, b in pairs]
            running = [searcher.start_between(one, len(pairs)) for one in searches]
            with in_memory() as connection:
                for one in members:
                    snapshot.load(connection, one.name, with_sites=False)
                tables: list[pd.DataFrame] = []
                for (a, b), search, started in zip(pairs, searches, running, strict=True):
                    hits = search.rows(read_hit_table(started.output(), more=("gaps",)))
                    between.store_search(connection, (a + 1, b + 1), started.record, hits)
                    best = frame(connection, _BEST.format(of_pair(a + 1, b + 1)))
                    tables.append(best.assign(pair=len(tables)))
            records = [replace(one.record, omitted=_OMITTED) for one in running]
            snapshot.write_comparison(name, records, hits := pd.concat(tables))
            log.info("%s: %d hits in %d pairs of genomes.", name, len(hits), len(pairs))


def load(connection: Connection, name: str) -> list[tuple[str, str]]:
    """Its genomes must be stored already. Returns its pairs."""
    ids = dict(connection.execute("select proteome, proteome_id from proteomes").fetchall())
    pairs = list(combinations([one.name for one in comparisons()[name]], 2))
    records, hits = snapshot.read_comparison(name)
    for (first, second), record, (_, some) in zip(
        pairs, records, hits.groupby("pair"), strict=True
    ):
        between.store_search(
            connection, (ids[first], ids[second]), record, some.drop(columns="pair")
        )
    return pairs
