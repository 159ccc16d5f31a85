"""A proteome's `Sites` as rows of `site_patterns` and `realigned_pairs`, and back."""

from dataclasses import fields

import numpy as np
import pandas as pd

from paradrift._core.model.arrays import Ints
from paradrift._core.model.clock.patterns import SIZES, Patterns, pattern_names
from paradrift._core.model.history.dating import Sites
from paradrift._core.model.history.nodes import Realigned
from paradrift._core.store.database import Connection, frame, of_proteome

SITE_TABLES = ("site_patterns", "realigned_pairs")
_GENES = [f"gene_{number}_id" for number in range(1, max(SIZES) + 1)]
_COUNTS = [column.name for column in fields(Realigned)][2:]


def site_tables(sites: Sites, gene_ids: Ints) -> dict[str, pd.DataFrame]:
    """`gene_ids` has the ID of each gene, in the order of the model's numbers."""
    parts, first = [], 1
    for some in sites.patterns:
        row, pattern = np.nonzero(some.counts)
        parts.append(
            pd.DataFrame(gene_ids[some.genes[row]], columns=_GENES[: some.size]).assign(
                gene_set=first + row,
                pattern=np.array(pattern_names(some.size))[pattern],
                sites=some.counts[row, pattern],
            )
        )
        first += len(some)
    patterns = pd.concat(parts, ignore_index=True)[["gene_set", *_GENES, "pattern", "sites"]]
    pairs = sites.realigned
    realigned = {"gene_a_id": gene_ids[pairs.gene_a], "gene_b_id": gene_ids[pairs.gene_b]}
    return {
        "site_patterns": patterns.astype(dict.fromkeys(["gene_set", *_GENES, "sites"], "Int32")),
        "realigned_pairs": pd.DataFrame(
            realigned | {name: getattr(pairs, name) for name in _COUNTS}, dtype="int32"
        ),
    }


def fetch_sites(connection: Connection, proteome_id: int, gene_ids: Ints) -> Sites | None:
    """None if nothing was counted, as for pairs that come without their sequences."""
    patterns, pairs = (
        frame(connection, f"from {table} {of_proteome(proteome_id)} order by all")
        for table in SITE_TABLES
    )
    if patterns.empty and pairs.empty:
        return None
    sets = []
    for size in SIZES:
        some = patterns[patterns["pattern"].str.len() == size]
        _, first, row = np.unique(some["gene_set"], return_index=True, return_inverse=True)
        counts = np.zeros((len(first), len(pattern_names(size))))
        counts[row, pd.Index(pattern_names(size)).get_indexer(some["pattern"])] = some["sites"]
        genes = some[_GENES[:size]].to_numpy(np.int64)[first]
        sets.append(Patterns(np.searchsorted(gene_ids, genes), counts))
    ends = (np.searchsorted(gene_ids, pairs[f"gene_{end}_id"]) for end in "ab")
    return Sites(sets, Realigned(*ends, *(pairs[name].to_numpy(np.int64) for name in _COUNTS)))
